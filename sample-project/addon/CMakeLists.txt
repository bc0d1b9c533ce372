add_ts2cpp_addon(checkout addon.cpp checkout.ts)
add_ts2cpp_headers(checkout NAMESPACE shop CLIENT_DIR .)
target_link_libraries(checkout PRIVATE pricing)
