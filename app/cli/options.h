// What a command line asks for.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "app/solver/solver.h"
#include "io/read_instance.h"

namespace tspcp {

enum class Verbosity : std::uint8_t { kQuiet, kNormal, kVerbose };

// A text about tspcp itself, which is printed in place of running the command.
enum class Page : std::uint8_t { kHelp, kVersion, kManPage, kBashCompletion };

// The `index`th of `count` shares of a batch, from 1.
struct Shard {
  int index = 1;
  int count = 1;
};

// An empty text means that the option was not given.
struct Options {
  std::vector<std::string> paths;

  // The settings and the reading options are incomplete here. The five fields after them can be filled in
  // only once files are read, which load_task does.
  Settings settings;
  ReadOptions reading;
  std::string upper_bound;  // a number in the file's units
  std::string stops_file;
  std::string initial_tour_file;
  std::string known_tour_file;
  std::optional<int> threads;

  std::string result_file;
  std::string tour_file;
  std::vector<std::string> route_files;
  std::string plot_file;
  std::string certificate_file;
  std::string out_folder;

  int jobs = 1;
  std::optional<Shard> shard;
  std::vector<std::string> configs;
  std::vector<std::uint64_t> seeds;
  bool bounds_only = false;
  std::string best_known_file;
  int parts = 0;

  Verbosity verbosity = Verbosity::kNormal;
  std::optional<Page> page;

  // The options given that can change a result, by name, with their values as typed.
  std::map<std::string, std::string> given;
};

}  // namespace tspcp
