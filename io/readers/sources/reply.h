// What the matrix replies of all routing services have in common.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/readers/draft/matrix_builder.h"
#include "io/readers/text/json_text.h"

namespace tspcp::readers {

// One of a reply's matrices. It is read only if it is needed.
struct Measure {
  std::string key;  // as the service spells it
  Unit unit;
  std::function<MatrixBuilder()> read;
};

// Makes a draft of the first measure, which is cost and time. `--column cost=KEY` takes another as the cost,
// and keeps the first durations as time. `measures` is not empty, and has any durations first.
Draft read_measures(JsonValue reply, const std::vector<Measure>& measures, const ReadOptions& options);

// Adds the measure if `holder` has a list of lists under `key`.
void add_matrix_measure(JsonValue holder, const std::string& key, Unit unit, const ReadOptions& options,
                        std::vector<Measure>& measures);

// Fails unless there are as many origins as destinations. `sides` is what the service calls the two.
void require_same_count(JsonValue reply, std::size_t origins, std::size_t destinations,
                        const std::string& sides);

// A reply with an element for each pair of stops, in any order.
struct Element {
  Arc arc;
  JsonValue value;
};

// The position of a stop, from 0.
int read_index(JsonValue value);

// Fails unless the elements cover each pair of different stops once. Returns the number of stops.
int check_elements(JsonValue reply, const std::vector<Element>& elements, const std::string& sides);

// `entry` gives an element's number, or an empty text where there is no route. Refers to its arguments.
Measure measure_of_elements(std::string key, Unit unit, const std::vector<Element>& elements, int size,
                            const ReadOptions& options, std::function<Token(JsonValue)> entry);

[[noreturn]] void fail_with_service_error(JsonValue place, const std::string& service,
                                          const std::string& code, const std::string& message);

}  // namespace tspcp::readers
