# libFuzzer targets; they need clang. `tests/fuzz/run BUILD_DIR SECONDS` runs them.
# The libraries under test must report their coverage too.
foreach(library tspcp_io tspcp_verifier tspcp_core)
  target_compile_options(${library} PRIVATE -fsanitize=fuzzer-no-link)
endforeach()

add_custom_target(fuzzers)
foreach(parser certificate source instance stops tour workbook)
  add_executable(fuzz_${parser} fuzz_${parser}.cpp)
  target_compile_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
  target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
  target_link_libraries(fuzz_${parser} PRIVATE tspcp_io tspcp_verifier tspcp_core ZLIB::ZLIB)
  add_dependencies(fuzzers fuzz_${parser})
endforeach()
