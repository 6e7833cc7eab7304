find_file(FISHBONE_CHART_JS chart.min.js PATHS /usr/share/javascript/chart.js REQUIRED)
find_file(FISHBONE_CHART_JS_LICENCE copyright PATHS /usr/share/doc/libjs-chart.js NO_DEFAULT_PATH REQUIRED)
fishbone_room(report PUBLIC Fishbone::output PRIVATE fmt::fmt)

set(web ${CMAKE_CURRENT_SOURCE_DIR}/web)
file(GLOB scripts CONFIGURE_DEPENDS ${web}/*.js)
# It starts the others, so it comes last.
list(REMOVE_ITEM scripts ${web}/start.js)
list(APPEND scripts ${web}/start.js)

set(embedded ${CMAKE_CURRENT_BINARY_DIR}/embedded_page.cpp)
add_custom_command(
  OUTPUT ${embedded}
  COMMAND ${CMAKE_COMMAND} -DWEB=${web} "-DSCRIPTS=${scripts}" -DCHART_JS=${FISHBONE_CHART_JS}
          -DCHART_JS_LICENCE=${FISHBONE_CHART_JS_LICENCE} -DOUTPUT=${embedded} -P ${CMAKE_CURRENT_SOURCE_DIR}/embed_page.cmake
  DEPENDS embed_page.cmake ${web}/page.html ${web}/style.css ${scripts} ${FISHBONE_CHART_JS}
          ${FISHBONE_CHART_JS_LICENCE}
  VERBATIM)
set_source_files_properties(${embedded} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_sources(fishbone_report PRIVATE ${embedded})
