cmake_minimum_required(VERSION 3.22)
project(tspcp VERSION 0.3.0 DESCRIPTION "Exact solver for the TSP, ATSP and TSP with time windows" LANGUAGES CXX)

option(TSPCP_TESTS "Build the tests and the kernel benchmarks" OFF)
option(TSPCP_FUZZ "Build the libFuzzer targets; needs clang" OFF)
option(TSPCP_UNITY "Compile each folder as one file: quicker from scratch, slower after a small edit" ON)
option(TSPCP_STATIC "Link pugixml, minizip and the C++ library into the program, if the system has their archives" ON)
option(TSPCP_WERROR "Treat warnings as errors" OFF)
set(TSPCP_SANITIZE "" CACHE STRING "Sanitizers to build with, as for -fsanitize=")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -ftree-vectorize -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# A fused multiply-add would change how distances round.
add_compile_options(-Wall -Wextra -Wno-sign-compare -Wno-missing-field-initializers -ffp-contract=off
                    -fno-math-errno $<$<BOOL:${TSPCP_WERROR}>:-Werror>)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  add_compile_options(-mpopcnt)  # in every such processor since 2008; wider instructions are chosen at run time
endif()
if(TSPCP_SANITIZE)
  add_compile_options(-fsanitize=${TSPCP_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${TSPCP_SANITIZE})
endif()
include_directories(${PROJECT_SOURCE_DIR})

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(ZLIB REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(spdlog REQUIRED)
pkg_check_modules(PUGIXML REQUIRED IMPORTED_TARGET pugixml)
pkg_check_modules(MINIZIP REQUIRED IMPORTED_TARGET minizip)
find_path(HIGHWAY_HEADERS hwy/highway.h REQUIRED)
find_path(XLSXWRITER_HEADERS xlsxwriter.h REQUIRED)  # the library itself is loaded when a workbook is written

# Loading shared libraries takes longer than solving a small instance, so they are linked in where the
# system has archives of all that the readers need.
set(SPDLOG spdlog::spdlog)
set(archives "")
foreach(library pugixml minizip)
  find_library(${library}_ARCHIVE lib${library}.a HINTS ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES})
  list(APPEND archives ${${library}_ARCHIVE})
endforeach()
if(TSPCP_STATIC AND NOT TSPCP_SANITIZE AND NOT archives MATCHES NOTFOUND)
  set_target_properties(PkgConfig::PUGIXML PkgConfig::MINIZIP
                        PROPERTIES INTERFACE_LINK_LIBRARIES "${archives};ZLIB::ZLIB")
  set(SPDLOG spdlog::spdlog_header_only)
  set_source_files_properties(app/cli/console.cpp PROPERTIES COMPILE_DEFINITIONS FMT_HEADER_ONLY)
  set(PROGRAM_LINK_OPTIONS -static-libstdc++ -static-libgcc -Wl,--as-needed)
endif()

# Each file takes seconds to parse the same standard headers, so those of a folder are compiled as one.
# File-local names must therefore be unique within a folder.
function(tspcp_unite target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${TSPCP_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources EXCLUDE REGEX "/kernels\\.cpp$")  # includes itself
  foreach(source ${sources})
    file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR} ${source})
    string(REGEX MATCH "^[a-z]+(/[a-z_]+/)?" folder ${path})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# One library for each folder: the linker then holds the layers apart.
function(tspcp_layer name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} ${ARGN})
  tspcp_unite(${name})
endfunction()

tspcp_layer(tspcp_core core PUBLIC Threads::Threads)
tspcp_layer(tspcp_propagators propagators PUBLIC tspcp_core)
tspcp_layer(tspcp_relaxations relaxations PUBLIC tspcp_core)
target_include_directories(tspcp_relaxations SYSTEM PRIVATE ${HIGHWAY_HEADERS})
tspcp_layer(tspcp_io io PUBLIC tspcp_core
            PRIVATE nlohmann_json::nlohmann_json PkgConfig::PUGIXML PkgConfig::MINIZIP ZLIB::ZLIB ${CMAKE_DL_LIBS})
target_include_directories(tspcp_io SYSTEM PRIVATE ${XLSXWRITER_HEADERS})
tspcp_layer(tspcp_solver app/solver PUBLIC tspcp_propagators tspcp_relaxations)
tspcp_layer(tspcp_verifier app/verifier PUBLIC tspcp_core)
tspcp_layer(tspcp_cli app/cli PUBLIC tspcp_solver tspcp_verifier tspcp_io PRIVATE CLI11::CLI11 ${SPDLOG})
target_compile_definitions(tspcp_io PUBLIC TSPCP_VERSION="${PROJECT_VERSION}")

add_executable(tspcp app/cli/main.cpp)
target_link_libraries(tspcp PRIVATE tspcp_cli)
target_link_options(tspcp PRIVATE ${PROGRAM_LINK_OPTIONS})

include(app/package/install.cmake)

if(TSPCP_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
if(TSPCP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
