// The files that `tspcp split` writes. Each holds the instance's own text and the options that it was
// read with, so it can be solved anywhere. A checksum keeps a damaged part out of a proof.
#pragma once

#include <optional>
#include <vector>

#include "core/problem/part.h"
#include "io/stored/instance_text.h"
#include "io/stored/part_label.h"
#include "io/writers/json.h"

namespace tspcp {

struct PartFile {
  PartLabel label;
  Instance instance;
  Part part;
};

// The label of the first of `parts`, which were made from `instance`. The others differ in `index` alone.
PartLabel label_split(const InstanceText& text, const Instance& instance, Objective objective,
                      std::optional<Cost> upper_bound, const std::vector<Part>& parts);

Json part_file_json(const InstanceText& text, const PartLabel& label, const Part& part);

// Empty if the text is not a part. Throws InputError for a part that is damaged or does not fit its instance.
std::optional<PartFile> read_part_file(const Source& source);

// Whether a document is a part.
bool is_part_file(const Json& document);

}  // namespace tspcp
