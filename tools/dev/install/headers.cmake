# Whatever is installed is promised to later releases, so only what users need is.
file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE ${root} ${root}/sim/*.hpp ${root}/sim/*.def
     ${root}/optimizer/*.hpp ${root}/optimizer/*.def)
string(JOIN "|" internal bay_shape congestion_router due_times fishbone_shape lots map_plan open_hall order_places
       order_window planned_dispatcher running_site search_budget simgrid_host step_graph time_left visit_list walls)
list(FILTER headers EXCLUDE REGEX "/(${internal})\\.hpp$|^optimizer/forecast/")
file(GLOB of_tools CONFIGURE_DEPENDS RELATIVE ${root} ${root}/tools/formats/*.hpp ${root}/tools/analysis/*.hpp
     ${root}/tools/experiment/*.hpp)
list(APPEND headers ${of_tools} optimizer/forecast/forecast.hpp tools/fishbone.hpp tools/output/output.hpp
     tools/report/report.hpp tools/cli/command_line.hpp)

set(compat ${root}/tools/compat)
file(GLOB_RECURSE for_old_programs CONFIGURE_DEPENDS RELATIVE ${compat} ${compat}/*.hpp)
list(APPEND headers ${for_old_programs})
list(REMOVE_DUPLICATES headers)

# A file of tools/compat is installed at its own path, after the text of any header that has that path.
foreach(header IN LISTS headers)
  set(source ${root}/${header})
  if(header IN_LIST for_old_programs AND EXISTS ${source})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source} ${compat}/${header})
    file(READ ${source} today)
    file(READ ${compat}/${header} old_names)
    set(source ${CMAKE_CURRENT_BINARY_DIR}/include/${header})
    file(WRITE ${source} "${today}\n// Earlier releases had these names.\n${old_names}")
  elseif(header IN_LIST for_old_programs)
    set(source ${compat}/${header})
  endif()
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${source} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/fishbone/${folder})
endforeach()
