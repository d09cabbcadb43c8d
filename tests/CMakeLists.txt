find_package(GTest REQUIRED)
find_package(benchmark REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

file(GLOB_RECURSE unit_tests CONFIGURE_DEPENDS *_test.cpp support/*.cpp)
add_executable(tspcp_tests ${unit_tests})
target_link_libraries(tspcp_tests PRIVATE tspcp_cli GTest::gtest_main GTest::gmock)
target_compile_definitions(tspcp_tests PRIVATE TSPCP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
tspcp_unite(tspcp_tests)
target_compile_options(tspcp_tests PRIVATE -O0)

add_executable(tspcp_benchmarks benchmarks/kernel_benchmark.cpp)
target_link_libraries(tspcp_benchmarks PRIVATE tspcp_relaxations benchmark::benchmark)

include(GoogleTest)
gtest_discover_tests(tspcp_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300)

file(GLOB_RECURSE command_tests CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} test_*.py)
foreach(test ${command_tests})
  add_test(NAME ${test} COMMAND Python3::Interpreter -B -m unittest ${test} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${test} PROPERTIES ENVIRONMENT TSPCP=$<TARGET_FILE:tspcp> LABELS commands TIMEOUT 300)
endforeach()

# The tests with several threads alone, so that ThreadSanitizer needs only the solver to be built.
file(GLOB thread_tests app/solver/threads_test.cpp support/*.cpp)
add_executable(tspcp_thread_tests EXCLUDE_FROM_ALL ${thread_tests})
target_link_libraries(tspcp_thread_tests PRIVATE tspcp_solver GTest::gtest_main GTest::gmock)
target_compile_options(tspcp_thread_tests PRIVATE -O0)
tspcp_unite(tspcp_thread_tests)
