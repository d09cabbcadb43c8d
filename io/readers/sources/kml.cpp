// KML 2.2, and KMZ, which is a zip archive of it.
#include <algorithm>
#include <set>

#include "io/limits.h"
#include "io/readers/sources/maps.h"

namespace tspcp::readers {
namespace {

bool is_switched_off(XmlNode feature) {
  return is_one_of(trim(text_in(child_named(feature, "visibility"))), "0 false");
}

class KmlReader {
 public:
  // `archive` is null for a file on its own.
  KmlReader(const Input& input, ZipArchive* archive) : input_(input), archive_(archive), records_(input) {}

  // One file of the map. A feature is hidden if a folder above it is, or a link that leads to it.
  struct Layer {
    const Input& input;
    const XmlText& document;
    std::string part;
    int depth = 0;
  };

  void read_features(const Layer& layer, XmlNode parent, bool hidden) {
    for (const XmlNode child : parent) {
      const std::string_view name = local_name(child);
      if (name == "Placemark") {
        read_placemark(layer, child, hidden || is_switched_off(child));
      } else if (name == "NetworkLink") {
        follow_link(layer, child, hidden || is_switched_off(child));
      } else {
        read_features(layer, child, hidden || is_switched_off(child));
      }
    }
  }

  // False if the archive lacks the file. One that was read before adds nothing.
  bool read_part(const std::string& part, int depth, bool hidden) {
    if (archive_ == nullptr || !archive_->has(part) || depth > kMaxNesting) return false;
    if (!parts_read_.insert(lower_case(part)).second) return true;
    const Source source = archive_->text_of(part).value_or(Source());
    const Input input(source);
    const XmlText document(input, part);
    read_features({input, document, part, depth}, document.root(), hidden);
    return true;
  }

  bool has_read(const std::string& part) const { return parts_read_.contains(lower_case(part)); }

  Sheet finish() {
    if (records_.empty()) {
      input_.fail(links_.empty() ? "the KML file has no points; export the stops as placemarks"
                                 : "the KML file only links to a map elsewhere, " + excerpts(links_) +
                                       "; export it with its data");
    }
    Sheet sheet = records_.finish();
    if (areas_ > 0)
      sheet.warnings.push_back("only points are stops, which leaves out " + counted(areas_, "area"));
    if (!links_.empty())
      sheet.warnings.push_back("links to other files are not followed, which leaves out any stops in " +
                               excerpts(links_));
    if (!hidden_.empty())
      sheet.warnings.push_back("hidden placemarks are read as stops too: " + excerpts(hidden_) +
                               "; delete those that should not count");
    return sheet;
  }

 private:
  void follow_link(const Layer& layer, XmlNode link, bool hidden) {
    const std::vector<XmlNode> targets = descendants_named(link, "href");
    const std::string target(targets.empty() ? "" : trim(text_in(targets.back())));
    const bool is_kml = lower_case(target).ends_with(".kml");
    if (!is_kml || !read_part(resolve_part(layer.part, target), layer.depth + 1, hidden))
      links_.push_back(target);
  }

  void read_placemark(const Layer& layer, XmlNode placemark, bool hidden) {
    const auto has = [placemark](std::string_view shape) {
      return !descendants_named(placemark, shape).empty();
    };
    std::vector<XmlNode> points = descendants_named(placemark, "Point");
    if (points.empty()) {
      if (has("LineString") || has("Track")) return;
      if (has("LinearRing") || has("Model")) {
        ++areas_;
        return;
      }
      points.emplace_back();  // the interpreter names the stop that has no place
    }
    for (const XmlNode point : points) add_stop(layer, placemark, point);
    if (hidden) hidden_.push_back(text_in(child_named(placemark, "name")));
  }

  void add_stop(const Layer& layer, XmlNode placemark, XmlNode point) {
    const std::string_view place = layer.document.place(placemark);
    records_.start(layer.input.line_of(place));
    for (const char* name : {"name", "description", "address", "phoneNumber"}) {
      if (const XmlNode child = child_named(placemark, name)) records_.set(name, text_in(child));
    }
    // A map shows the placemark during this span, which need not be a window. Its columns get a warning.
    for (const XmlNode end : child_named(placemark, "TimeSpan"))
      records_.set("TimeSpan " + std::string(local_name(end)), text_in(end));
    for (const char* name : {"ExtendedData", "Metadata"})
      add_xml_data(child_named(placemark, name), records_);

    const std::string coordinates(trim(text_in(child_named(point, "coordinates"))));
    if (std::ranges::count(coordinates, ',') > 2) {
      layer.input.fail(place, excerpt(coordinates) +
                                  " is not a longitude, a latitude and perhaps a height; KML " +
                                  "needs decimal points, and commas only between the numbers");
    }
    std::string_view rest = coordinates;
    const auto in_number = [](char c) { return c != ','; };
    const std::string_view longitude = take_while(rest, in_number);
    if (!rest.empty()) rest.remove_prefix(1);
    records_.set_place(take_while(rest, in_number), longitude);
  }

  const Input& input_;
  ZipArchive* archive_;
  Records records_;
  std::set<std::string> parts_read_;  // in lower case
  std::vector<std::string> links_;    // those that lead out of the file
  std::vector<std::string> hidden_;
  int areas_ = 0;
};

}  // namespace

Sheet kml_sheet(const Input& input, const XmlText& document) {
  KmlReader reader(input, nullptr);
  reader.read_features({input, document}, document.root(), false);
  return reader.finish();
}

std::optional<Sheet> kmz_sheet(const Input& input, ZipArchive& archive) {
  std::vector<std::string> parts = archive.names();
  std::erase_if(parts, [](const std::string& name) {
    return !lower_case(name).ends_with(".kml") || name.starts_with("__MACOSX/");
  });
  if (parts.empty()) return std::nullopt;
  // The main file is doc.kml, or else the first of those nearest to the top.
  const auto rank = [](const std::string& name) {
    return std::pair(std::ranges::count(name, '/'), !lower_case("/" + name).ends_with("/doc.kml"));
  };
  KmlReader reader(input, &archive);
  reader.read_part(std::ranges::min(parts, {}, rank), 0, false);
  Sheet sheet = reader.finish();
  std::erase_if(parts, [&reader](const std::string& name) { return reader.has_read(name); });
  if (!parts.empty())
    sheet.warnings.push_back("no link leads to " + excerpts(parts) + " in the archive, so that is not read");
  return sheet;
}

}  // namespace tspcp::readers
