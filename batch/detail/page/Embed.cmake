# Joins the parts of the report's page into one C++ string literal.
function(paritas_embed_page output)
  set(folder ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
  file(READ ${folder}/report.html page)
  file(READ ${folder}/report.css style)
  file(READ ${folder}/plots.js plots)
  file(READ ${folder}/tables.js tables)
  foreach(part style plots tables)
    string(REPLACE "@${part}@" "${${part}}" page "${page}")
  endforeach()
  file(CONFIGURE OUTPUT ${output} CONTENT [[R"page(@page@)page"]] @ONLY)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
    ${folder}/report.html ${folder}/report.css ${folder}/plots.js ${folder}/tables.js)
endfunction()
