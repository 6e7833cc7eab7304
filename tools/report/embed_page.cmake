# Writes OUTPUT, a C++ source that holds the page with its style and scripts filled in.
file(READ ${WEB}/page.html page)
file(READ ${WEB}/style.css STYLE)
file(READ ${CHART_JS} CHART_LIBRARY)
set(SCRIPT "\"use strict\";\n")
foreach(script IN LISTS SCRIPTS)
  file(READ ${script} text)
  string(APPEND SCRIPT "${text}")
endforeach()
foreach(part STYLE CHART_LIBRARY SCRIPT)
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
