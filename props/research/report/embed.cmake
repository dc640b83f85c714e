# cmake -DPAGE=… -DD3=… -DD3_LICENCE=… -DOUT=… -P embed.cmake
# Puts the page together, and writes it as the definition of page_template().

file(READ ${PAGE}/page.html page)
function(insert mark file)
  file(READ ${file} text)
  string(REPLACE "{{${mark}}}" "${text}" page "${page}")
  set(page "${page}" PARENT_SCOPE)
endfunction()
foreach(part page.css page.js plots.js tables.js stepper.js)
  insert(${part} ${PAGE}/${part})
endforeach()
insert(d3-licence ${D3_LICENCE})
insert(d3 ${D3})

string(HEX "${page}" bytes)
string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${bytes}")
file(WRITE ${OUT} "#include \"props/research/report/embedded.h\"\n"
                  "constexpr char page[] = {${bytes}};\n"
                  "std::string_view epl::experiments::page_template() { return {page, sizeof page}; }\n")
