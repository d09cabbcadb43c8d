#include "io/stored/instance_text.h"

#include "io/limits.h"
#include "io/writers/names.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

// A line each, so that a person can still read it.
Json source_json(const Source& source) {
  Json lines = Json::array();
  for (const std::string_view line : pieces(source.text, '\n')) lines.push(line);
  return Json::object(
      {{"file", source.file}, {"warnings", Json::array(source.warnings)}, {"lines", std::move(lines)}});
}

Source read_source(const Field& field) {
  return {field["file"].text(), joined(field["lines"].texts(), "\n"), field["warnings"].texts()};
}

// Holds only the options that were given, which lets later versions add more.
Json options_json(const ReadOptions& reading) {
  Json options = Json::object();
  if (!reading.format.empty()) options.set("format", reading.format);
  if (reading.decimals) options.set("decimals", *reading.decimals);
  if (reading.distance) options.set("distance", name_in(kDistanceRuleNames, *reading.distance));
  if (reading.speed) options.set("speed", Json::real(reading.speed));
  if (reading.time_unit) options.set("time_unit", name_in(kTimeUnitNames, *reading.time_unit));
  if (!reading.start.empty()) options.set("start", reading.start);
  if (!reading.end.empty()) options.set("end", reading.end);
  return options;
}

ReadOptions read_options(const Field& options) {
  ReadOptions reading;
  if (options.has("format")) reading.format = options["format"].text();
  if (options.has("decimals")) reading.decimals = options["decimals"].integer(0, kMaxDecimals);
  if (options.has("distance"))
    reading.distance = options["distance"].choice<DistanceRule>(kDistanceRuleNames);
  if (options.has("speed")) reading.speed = options["speed"].real();
  if (options.has("time_unit")) reading.time_unit = options["time_unit"].choice<TimeUnit>(kTimeUnitNames);
  if (options.has("start")) reading.start = options["start"].text();
  if (options.has("end")) reading.end = options["end"].text();
  return reading;
}

}  // namespace

Json instance_text_json(const InstanceText& text) {
  Json json = Json::object({{"options", options_json(text.reading)}});
  json.set("source", source_json(text.source));
  if (text.reading.stops) json.set("stops", source_json(*text.reading.stops));
  return json;
}

InstanceText read_instance_text(const Field& field) {
  InstanceText text = {read_source(field["source"]), read_options(field["options"])};
  if (field.has("stops")) text.reading.stops = read_source(field["stops"]);
  return text;
}

void add_to(Fingerprint& print, const InstanceText& text) {
  print.add(text.source.text);
  print.add(text.reading.stops ? text.reading.stops->text : "");
  const Json options = options_json(text.reading);
  for (std::size_t i = 0; i < options.keys().size(); ++i) {
    print.add(options.keys()[i]);
    print.add(options.items()[i].text());
  }
}

}  // namespace tspcp
