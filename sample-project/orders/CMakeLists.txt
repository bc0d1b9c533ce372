# The .ts files are ordinary sources. Whatever links the library can include "order.hpp".
add_library(pricing STATIC pricing.cpp order.ts delivery.ts)
add_ts2cpp_headers(pricing NAMESPACE shop)
target_include_directories(pricing PUBLIC .)
set_target_properties(pricing PROPERTIES POSITION_INDEPENDENT_CODE ON) # The addon links it too.

add_executable(invoice main.cpp)
target_link_libraries(invoice PRIVATE pricing)

add_test(NAME invoice.prices_an_order COMMAND invoice "${CMAKE_CURRENT_SOURCE_DIR}/order.json")
set_tests_properties(invoice.prices_an_order PROPERTIES PASS_REGULAR_EXPRESSION "\"totalCents\": 6240")

add_test(NAME invoice.names_a_wrong_value COMMAND invoice "${CMAKE_CURRENT_SOURCE_DIR}/wrong-order.json")
set_tests_properties(invoice.names_a_wrong_value PROPERTIES PASS_REGULAR_EXPRESSION "/items/1/quantity: .*line 5")
