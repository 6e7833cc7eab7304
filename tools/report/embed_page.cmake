# Writes OUTPUT, a C++ source that holds the page with its style and scripts filled in.
file(READ ${WEB}/page.html page)
file(READ ${WEB}/style.css STYLE)
file(READ ${CHART_JS} CHART_LIBRARY)
# Chart.js's own banner has the copyright line, but its licence wants the permission text in each copy too.
file(READ ${CHART_JS_LICENCE} licence)
string(REGEX MATCH "Permission is hereby granted.*DEALINGS IN THE[ \n]+SOFTWARE\\." CHART_PERMISSION "${licence}")
if(NOT CHART_PERMISSION)
  message(FATAL_ERROR "${CHART_JS_LICENCE} does not hold the MIT licence of Chart.js")
endif()
string(REPLACE "\n .\n" "\n\n" CHART_PERMISSION "${CHART_PERMISSION}")
set(SCRIPT "\"use strict\";\n")
foreach(script IN LISTS SCRIPTS)
  file(READ ${script} text)
  string(APPEND SCRIPT "${text}")
endforeach()
foreach(part STYLE CHART_PERMISSION CHART_LIBRARY SCRIPT)
  string(REPLACE "@${part}@" "${${part}}" page "${page}")
endforeach()

string(HEX "${page}" bytes)
string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
file(WRITE ${OUTPUT} "#include \"tools/report/page_template.hpp\"
std::string_view fishbone::page_template() {
  static const unsigned char bytes[] = {${bytes}};
  return {reinterpret_cast<const char*>(bytes), sizeof bytes};
}
")
