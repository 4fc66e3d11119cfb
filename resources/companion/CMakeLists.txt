# The companion page, bundled so that it needs nothing but the program that serves it.

find_program(NPM_PROGRAM npm REQUIRED)
set(node_modules "${PROJECT_SOURCE_DIR}/node_modules")
add_custom_command(OUTPUT "${node_modules}/.package-lock.json"
                   COMMAND "${NPM_PROGRAM}" ci --loglevel=error --$<IF:$<BOOL:${THERMAROVER_TESTS}>,include,omit>=dev
                   DEPENDS "${PROJECT_SOURCE_DIR}/package-lock.json"
                   WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
                   COMMENT "Installing the locked npm packages" VERBATIM)

set(folder "${PROJECT_BINARY_DIR}/${THERMAROVER_RESOURCE_DIR}/companion")
set(bundles "${folder}/page.js" "${folder}/page.css" "${folder}/survey.js")
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.ts *.css)
add_custom_command(OUTPUT ${bundles}
                   COMMAND "${node_modules}/.bin/esbuild" page.ts page.css survey.ts --bundle --minify --format=esm
                           --target=es2022 --external:./survey.js --log-level=warning "--outdir=${folder}"
                   DEPENDS ${sources} "${node_modules}/.package-lock.json"
                   WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
                   COMMENT "Bundling the companion page" VERBATIM)
add_custom_target(companion_page DEPENDS ${bundles})
configure_file(index.html "${folder}/index.html" COPYONLY)

install(FILES ${bundles} index.html DESTINATION ${THERMAROVER_RESOURCE_DIR}/companion)
install(FILES "${node_modules}/three/LICENSE" DESTINATION share/doc/thermarover RENAME LICENSE.three.js)
