#include "io/stored/instance_text.h"

#include "io/limits.h"
#include "io/writers/names.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

constexpr std::string_view kHexDigits = "0123456789abcdef";

std::string to_hexadecimal(std::string_view bytes) {
  std::string digits;
  for (const unsigned char byte : bytes) digits.append({kHexDigits[byte >> 4], kHexDigits[byte & 0xF]});
  return digits;
}

std::string from_hexadecimal(const Field& field) {
  const std::string digits = field.text();
  if (digits.size() % 2 != 0 || digits.find_first_not_of(kHexDigits) != std::string::npos)
    field.fail("must hold pairs of hexadecimal digits");
  std::string bytes;
  for (std::size_t at = 0; at < digits.size(); at += 2)
    bytes += static_cast<char>(kHexDigits.find(digits[at]) << 4 | kHexDigits.find(digits[at + 1]));
  return bytes;
}

// A line each, so that a person can still read it.
Json source_json(const Source& source) {
  Json lines = Json::array();
  for (const std::string_view line : pieces(source.text, '\n')) lines.push(line);
  Json json = Json::object(
      {{"file", source.file}, {"warnings", Json::array(source.warnings)}, {"lines", std::move(lines)}});
  if (!source.archive.empty()) json.set("archive", to_hexadecimal(source.archive));
  return json;
}

Source read_source(const Field& field) {
  return {field["file"].text(), joined(field["lines"].texts(), "\n"), field["warnings"].texts(),
          field.has("archive") ? from_hexadecimal(field["archive"]) : ""};
}

// Holds only the options that were given, which lets later versions add more. The objective is in the label.
Json options_json(const ReadOptions& reading) {
  Json options = Json::object();
  if (!reading.format.empty()) options.set("format", reading.format);
  if (reading.decimals) options.set("decimals", *reading.decimals);
  if (reading.distance) options.set("distance", name_in(kDistanceRuleNames, *reading.distance));
  if (reading.speed) options.set("speed", Json::real(reading.speed));
  if (reading.time_unit) options.set("time_unit", name_in(kTimeUnitNames, *reading.time_unit));
  if (!reading.start.empty()) options.set("start", reading.start);
  if (!reading.end.empty()) options.set("end", reading.end);
  if (!reading.depart.empty()) options.set("depart", reading.depart);
  if (!reading.late_cost.empty()) options.set("late_cost", reading.late_cost);
  if (!reading.sheet.empty()) options.set("sheet", reading.sheet);
  if (reading.clock) options.set("clock", true);
  if (!reading.capacity.empty()) options.set("capacity", reading.capacity);
  if (!reading.rest.empty()) options.set("break", reading.rest);
  if (!reading.return_by.empty()) options.set("return_by", reading.return_by);
  if (reading.finish_by_close) options.set("finish_by_close", true);
  if (!reading.skip_cost.empty()) options.set("skip_cost", reading.skip_cost);
  if (!reading.max_cost.empty()) options.set("max_cost", reading.max_cost);
  if (!reading.missing.empty()) options.set("missing", Json::array(reading.missing));
  std::vector<std::string> columns;
  columns.reserve(reading.columns.size());
  for (const ColumnChoice& choice : reading.columns) columns.push_back(choice.role + "=" + choice.column);
  if (!columns.empty()) options.set("columns", Json::array(columns));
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
  if (options.has("depart")) reading.depart = options["depart"].text();
  if (options.has("late_cost")) reading.late_cost = options["late_cost"].text();
  if (options.has("sheet")) reading.sheet = options["sheet"].text();
  if (options.has("clock")) reading.clock = options["clock"].boolean();
  if (options.has("capacity")) reading.capacity = options["capacity"].text();
  if (options.has("break")) reading.rest = options["break"].text();
  if (options.has("return_by")) reading.return_by = options["return_by"].text();
  if (options.has("finish_by_close")) reading.finish_by_close = options["finish_by_close"].boolean();
  if (options.has("skip_cost")) reading.skip_cost = options["skip_cost"].text();
  if (options.has("max_cost")) reading.max_cost = options["max_cost"].text();
  if (options.has("missing")) reading.missing = options["missing"].texts();
  if (!options.has("columns")) return reading;
  for (const std::string& choice : options["columns"].texts()) {
    const std::size_t equals = choice.find('=');
    if (equals == std::string::npos) options["columns"].fail("must hold texts of the form ROLE=COLUMN");
    reading.columns.push_back({choice.substr(0, equals), choice.substr(equals + 1)});
  }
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
    for (const Json& item : options.items()[i].items()) print.add(item.text());
  }
  if (!text.source.archive.empty()) print.add(text.source.archive);
  if (text.reading.stops && !text.reading.stops->archive.empty()) print.add(text.reading.stops->archive);
}

}  // namespace tspcp
