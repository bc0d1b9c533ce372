find_path(LSP_DIR api.d.ts PATHS ${node_modules} PATH_SUFFIXES vscode-languageserver-protocol/lib/common
          NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
find_package(ts2cpp CONFIG REQUIRED OPTIONAL_COMPONENTS net)
if(NOT LSP_DIR OR NOT TARGET ts2cpp::net)
    message(WARNING "language-server is left out: it needs Asio and the npm package vscode-languageserver-protocol.")
    return()
endif()

# The package is used as it is published. Its enums are open, since the other side may know a later version.
add_library(lsp INTERFACE)
add_ts2cpp_headers(lsp SOURCES "${LSP_DIR}/api.d.ts" BASE_DIR "${LSP_DIR}" NAMESPACE lsp OPEN_ENUMS)

add_executable(language-server server.cpp)
target_link_libraries(language-server PRIVATE lsp ts2cpp::net)

if(UNIX)
    add_executable(language-client client.cpp)
    target_link_libraries(language-client PRIVATE lsp ts2cpp::rpc)
endif()
