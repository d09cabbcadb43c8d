// All that is needed to read an instance again on another machine: its text and the reading options.
#pragma once

#include "io/read_instance.h"
#include "io/source.h"
#include "io/stored/field.h"
#include "io/stored/fingerprint.h"
#include "io/writers/json.h"

namespace tspcp {

struct InstanceText {
  Source source;
  ReadOptions reading;
};

Json instance_text_json(const InstanceText& text);
InstanceText read_instance_text(const Field& field);

// Adds the texts and the options, but not the file names or warnings, which do not change the instance.
void add_to(Fingerprint& print, const InstanceText& text);

}  // namespace tspcp
