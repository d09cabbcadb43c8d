// Maps, JSON records and the replies of routing services.
#include "tests/io/readers/packing.h"
#include "tests/io/readers/reading.h"

namespace tspcp::reading {
namespace {

TEST(MapSources, GiveTheirPointsAndTheirData) {
  const std::vector<std::pair<std::string, std::string>> files = {
      {"geojson", R"({"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {"name": "A & B", "lat": 9}, "geometry": {"type": "Point", "coordinates": [2, 1, 50]}},
        {"type": "Feature", "properties": null, "geometry": {"type": "LineString", "coordinates": [[2, 1], [4, 3]]}},
        {"type": "Feature", "properties": {"due": 70, "Name": "C"}, "geometry": {"type": "MultiPoint", "coordinates": [[4, 3]]}}]})"},
      {"gpx",
       R"(<g:gpx xmlns:g="urn:gpx"><g:wpt lat="1" lon="2"><g:name>A &amp; B</g:name><g:time>2026-03-02T08:00:00Z</g:time></g:wpt>
        <g:wpt lon="4" lat="3"><g:name>C</g:name><g:extensions><due>70</due></g:extensions></g:wpt></g:gpx>)"},
      {"gpx", R"(<gpx><rte><rtept lat="1" lon="2"><name><![CDATA[A & B]]></name></rtept>
        <rtept lat="3" lon="4"><name>C</name><due>70</due></rtept><rtept lat="1" lon="2"/></rte></gpx>)"},
      {"kml", R"(<?xml version="1.0"?><kml><Document><name>Map</name><Folder>
        <Placemark><name>A &#38; B</name><Point><coordinates> 2,1,0 </coordinates></Point></Placemark></Folder>
        <Placemark><LineString><coordinates>2,1 4,3</coordinates></LineString></Placemark>
        <Placemark><name>C</name><ExtendedData><Data name="due"><value>70</value></Data></ExtendedData>
        <Point><coordinates>4, 3</coordinates></Point></Placemark></Document></kml>)"},
      {"json-records", R"({"count": 2, "data": [{"title": "A & B", "where": {"lat": 1, "lng": 2}},
        {"title": "C", "where": {"lat": "3", "lng": 4}, "time_windows": [[0, 70]]}]})"}};
  for (const auto& [layout, text] : files) {
    const Instance instance = read_text(text, {.speed = 50});
    EXPECT_EQ(instance.layout, layout);
    EXPECT_EQ(places_of(instance), "1,2 / 3,4") << text;
    EXPECT_EQ(instance.names, (Names{"A & B", "C"})) << text;
    EXPECT_EQ(timetable_of(instance), " / [0,70]") << text;
    EXPECT_TRUE(is_clean(instance)) << text;
  }
}

TEST(MapSources, LeaveNothingOutInSilence) {
  const std::string point = R"({"type": "Feature", "geometry": {"type": "Point", "coordinates": [2, 1]}})";
  const auto features = [&point](const std::string& other, const std::string& more = "") {
    return R"({"type": "FeatureCollection", )" + more + R"("features": [)" + point + ",\n" + other + "]}";
  };
  EXPECT_TRUE(refused(features(R"({"properties": {"name": "Lost"}, "geometry": null})"),
                      "f:2: the coordinate is missing for \"Lost\""));
  EXPECT_TRUE(warned(read_text(features(R"({"geometry": {"type": "Polygon"}})")),
                     "leaves out 1 shape of type \"Polygon\""));
  EXPECT_FALSE(
      read_text(features(point, R"("crs": {"properties": {"name": "EPSG:25832"}}, )")).display_is_geographic);
  EXPECT_TRUE(refused("<kml>\n<Placemark><name>Lost</name><address>1 Mill Rd</address></Placemark></kml>",
                      "f:2: the coordinate is missing for \"Lost\"; geocode"));
  EXPECT_TRUE(refused("<gpx><trk><trkseg><trkpt lat='1' lon='2'/></trkseg></trk></gpx>", "only a track"));
  EXPECT_TRUE(warned(read_text("<gpx><wpt lat='1' lon='2'/><rte><rtept lat='3' lon='4'/></rte></gpx>"),
                     "leaves out 1 point of the routes"));
  EXPECT_TRUE(warned(read_text(R"({"depot": {"x": 0, "y": 0}, "shops": [{"x": 1, "y": 2}]})"),
                     "\"depot\" is ignored"));
  EXPECT_TRUE(refused(R"([{"x": 1.234, "y": "2,5", "kg": 3}])", "may mark decimals or thousands"));
  EXPECT_TRUE(refused("[{\"x\": 1, \"y\": 2, \"kg\": 3},\n{}]", "f:2: this record has no values"));
}

std::string placemark(const std::string& name, const std::string& more = "") {
  return "<Placemark><name>" + name + "</name>" + more +
         "<Point><coordinates>2,1</coordinates></Point></Placemark>";
}

std::string link_to(const std::string& file) {
  return "<NetworkLink><Link><href>" + file + "</href></Link></NetworkLink>";
}

TEST(MapSources, ReadTheDataOfAnyNamespace) {
  for (const std::string data :
       {"<d:open>8:00</d:open><d:close>9:00</d:close><d:open>14:00</d:open><d:service>10</d:service>",
        "<d:window from='8:00' to='9:00'/><d:window from='14:00'/><d:service unit='s'>600</d:service>"}) {
    for (const std::string& text :
         {"<kml>" + placemark("A", "<ExtendedData xmlns:d='urn:d'>" + data + "</ExtendedData>") + "</kml>",
          "<gpx><wpt lat='1' lon='2'/><rte><rtept lat='1.000' lon='2.000'><extensions>" + data +
              "</extensions></rtept></rte></gpx>"}) {
      const Instance instance = read_text(text, {.speed = 50});
      EXPECT_EQ(timetable_of(instance), "[480,540][840,]+10") << text;
      EXPECT_TRUE(is_clean(instance)) << text;
    }
  }
}

TEST(MapSources, NameWhatIsHiddenOrNoStop) {
  const Instance hidden = read_text("<kml>" + placemark("A") + "<Folder><visibility>0</visibility>" +
                                    placemark("B") + "</Folder></kml>");
  EXPECT_TRUE(warned(hidden, "hidden placemarks are read as stops too: \"B\";"));
  EXPECT_TRUE(warned(read_text("<kml>" + placemark("A") + link_to("more.kml") + "</kml>"),
                     "any stops in \"more.kml\""));
  const std::string point = "<rtept lat='1' lon='2'/>";
  const Instance shaped =
      read_text("<gpx><rte>" + point + "<rtept lat='3' lon='4'><type>shaping</type></rtept></rte></gpx>");
  EXPECT_EQ(shaped.size(), 1);
  EXPECT_TRUE(warned(shaped, "shaping point"));
  EXPECT_TRUE(warned(read_text("<gpx><rte><name>Mon</name>" + point + "</rte><rte>" + point + "</rte></gpx>"),
                     "the routes \"Mon\", \"2\" are planned as one tour"));
}

TEST(MapSources, FollowLinksWithinTheirArchive) {
  const Instance instance = read_text(packing::pack(
      {{"old/draft.kml", "<kml>" + placemark("X") + "</kml>"},
       {"map.kml", "<kml>" + placemark("A") + link_to("my%20layers/b.kml") + placemark("D") + "</kml>"},
       {"my layers/b.kml", "<kml>" + placemark("B") + link_to("../c.kml") + link_to("../map.kml") + "</kml>"},
       {"c.kml", "<kml>" + placemark("C") + "</kml>"}}));
  EXPECT_EQ(instance.names, (Names{"A", "B", "C", "D"}));
  EXPECT_TRUE(warned(instance, "no link leads to \"old/draft.kml\""));
}

TEST(MapSources, KnowSystemsOfDegreesFromPlanes) {
  const auto is_geographic = [](const std::string& system, const std::string& position) {
    return read_text(R"({"type": "Point", "crs": {"properties": {"name": ")" + system +
                     R"("}}, "coordinates": )" + position + "}")
        .display_is_geographic;
  };
  EXPECT_TRUE(is_geographic("urn:ogc:def:crs:OGC:1.3:CRS84", "[2, 1]"));
  EXPECT_TRUE(is_geographic("EPSG:4612", "[139.7, 35.6]"));
  EXPECT_FALSE(is_geographic("EPSG:4647", "[32500000, 5900000]"));
}

TEST(XmlSources, ExpandNoEntitiesAndLimitNesting) {
  EXPECT_TRUE(
      refused("<!DOCTYPE gpx [<!ENTITY a 'b'>]><gpx><wpt lat='1' lon='2'><name>&a;</name></wpt></gpx>",
              "defines entities"));
  std::string deep = "<kml>";
  for (int level = 0; level < 100'000; ++level) deep += "<a>";
  for (int level = 0; level < 100'000; ++level) deep += "</a>";
  EXPECT_TRUE(refused(deep + "</kml>", "nested too deeply"));
  EXPECT_TRUE(refused("<gpx>\n<wpt></gpx>", "f:2: not valid XML"));
}

TEST(JsonInstance, ReadsOwnIdsAndFixedEdges) {
  const Instance instance = read_text(
      R"({"stops": [{"id": 7, "x": 0, "y": 0}, {"id": "b", "x": 1, "y": 0}, {"id": 1, "x": 2, "y": 0}],
                                          "start": "id:1", "fixed_edges": [["id:7", "b"]]})");
  EXPECT_EQ(instance.labels, (Names{"7", "b", "1"}));
  EXPECT_EQ(instance.start, 2);
  EXPECT_EQ(instance.fixed_edges, std::vector<Arc>(1, Arc{0, 1}));
  EXPECT_TRUE(refused(R"({"stop": [{"x": 0, "y": 0}], "fixed": []})", "did you mean \"stops\"?"));
  EXPECT_TRUE(refused(R"({"costs": [[0]], "fixed_edge": []})", "did you mean \"fixed_edges\"?"));
  EXPECT_TRUE(
      refused(R"([{"id": 1, "x": 0, "y": 0}, {"id": 1, "x": 1, "y": 0}])", "the id \"1\" is given twice"));
}

// Each has a road of 1500 m and 90 s from stop 0 to stop 1, and none back.
std::vector<std::pair<std::string, std::string>> one_way_replies() {
  return {
      {"osrm", R"({"code": "Ok", "durations": [[0, 90], [null, 0]], "distances": [[0, 1500], [null, 0]]})"},
      {"openrouteservice",
       R"({"durations": [[0, 90], [null, 0]], "distances": [[0, 1.5], [null, 0]], "metadata": {"query": {"units": "km"}}})"},
      {"graphhopper",
       R"({"status": "finished", "solution": {"times": [[0, 90], [null, 0]], "distances": [[0, 1500], [null, 0]]}})"},
      {"valhalla",
       R"({"sources_to_targets": {"durations": [[0, 90], [null, 0]], "distances": [[0, 1.5], [null, 0]]}, "units": "kilometers"})"},
      {"valhalla", R"({"sources": [[{"lat": 1, "lon": 2}, {"lat": 3, "lon": 4}]], "sources_to_targets": [
        [{"from_index": 0, "to_index": 0, "time": 0, "distance": 0.0}, {"from_index": 0, "to_index": 1, "time": 90, "distance": 1.5}],
        [{"from_index": 1, "to_index": 0, "time": null, "distance": null}, {"from_index": 1, "to_index": 1, "time": 0, "distance": 0.0}]]})"},
      {"google-distance-matrix", R"({"status": "OK", "rows": [
        {"elements": [{"status": "OK", "duration": {"value": 0}, "distance": {"value": 0}},
                      {"status": "OK", "duration": {"value": 70}, "duration_in_traffic": {"value": 90}, "distance": {"value": 1500}}]},
        {"elements": [{"status": "ZERO_RESULTS"}, {"status": "OK", "duration": {"value": 0}, "distance": {"value": 0}}]}]})"},
      {"google-routes",
       R"([{"originIndex": 1, "status": {}, "condition": "ROUTE_NOT_FOUND"}, {"duration": "0s", "condition": "ROUTE_EXISTS"},
        {"destinationIndex": 1, "status": {}, "duration": "90s", "distanceMeters": 1500, "condition": "ROUTE_EXISTS"}])"}};
}

TEST(ServiceReplies, GiveDurationsUnlessDistancesAreAskedFor) {
  for (const auto& [layout, text] : one_way_replies()) {
    const Instance by_time = read_text(text);
    EXPECT_EQ(by_time.layout + " " + costs_of(by_time) + " " + by_time.read.cost_unit,
              layout + " 0 90 / - 0 s");
    EXPECT_TRUE(is_clean(by_time)) << text;
    const Instance by_distance = read_text(text, {.format = layout, .columns = {{"cost", "distances"}}});
    EXPECT_EQ(costs_of(by_distance), by_distance.read.cost_unit == "km" ? "0 1.5 / - 0" : "0 1500 / - 0")
        << text;
    EXPECT_EQ(times_of(by_distance), "0 90 / - 0") << text;
    const Instance by_speed =
        read_text(text, {.speed = 30, .columns = {{"cost", "distances"}, {"time", ""}}});
    EXPECT_EQ(times_of(by_speed), "0 3 / - 0") << text;
    EXPECT_TRUE(refused(text, "names nothing in the reply", {.columns = {{"cost", "tolls"}}}));
  }
}

TEST(ServiceReplies, OfGoogleAreReadAsItsClientsSaveThem) {
  for (const char* text :
       {R"([{"origin_index": 1, "distance_meters": 0, "duration": "0s", "condition": 2},
            {"destination_index": 1, "duration": {"seconds": 90, "nanos": 500000000}, "condition": 1}])",
        R"({"elements": [{"OriginIndex": 1, "Condition": "RouteNotFound"},
                         {"DestinationIndex": 1, "Duration": "00:01:30.5", "Condition": "RouteExists"}]})",
        "{\"originIndex\": 1, \"condition\": 2}\n{\"destinationIndex\": 1, \"duration\": \"90.5s\"}\n",
        R"({"originAddresses": ["A", "B"], "rows": [
            {"elements": [{"duration": {"inSeconds": 0}}, {"duration": {"inSeconds": 7}, "durationInTraffic": {"inSeconds": 90.5}}]},
            {"elements": [{"status": "ZERO_RESULTS"}, {"duration": {"inSeconds": 0}}]}]})"}) {
    EXPECT_EQ(costs_of(read_text(text)), "0 90.5 / - 0") << text;
  }
  EXPECT_TRUE(refused(R"([{"originIndex": 0, "duration": "1s", "condition": 7}])", "the condition \"7\""));
  EXPECT_EQ(read_text(R"([{"origin_index": 0, "destination_index": 1, "cost": 5}])").layout, "json-records");
}

TEST(ServiceReplies, ReportTheirErrors) {
  EXPECT_TRUE(refused(R"({"error": {"code": 6004, "message": "Too many"}})",
                      "openrouteservice replied with the error \"6004\": \"Too many\""));
  EXPECT_TRUE(refused(R"({"error_code": 171, "error": "No edges"})",
                      "Valhalla replied with the error \"171\": \"No edges\""));
  EXPECT_TRUE(refused(R"({"message": "Out of bounds", "hints": []})",
                      "GraphHopper replied with an error: \"Out of bounds\""));
  EXPECT_TRUE(refused(R"({"status": "REQUEST_DENIED", "error_message": "No key", "rows": []})",
                      "\"REQUEST_DENIED\": \"No key\""));
  EXPECT_TRUE(refused(R"([{"error": {"code": 400, "message": "No mask", "status": "INVALID_ARGUMENT"}}])",
                      "Google replied"));
  EXPECT_TRUE(
      refused(R"([{"originIndex": 1, "status": {"code": 14, "message": "Try again"}}])", "\"Try again\""));
}

TEST(ServiceReplies, MustCoverEveryPairOfTheSameStops) {
  EXPECT_TRUE(refused(R"({"code": "Ok", "durations": [[1, 2]]})", "from 1 place to 2"));
  EXPECT_TRUE(
      refused(R"([{"destinationIndex": 1, "duration": "5s"}, {"originIndex": 1, "destinationIndex": 1}])",
              "lacks the element from stop 1 to stop 0"));
  EXPECT_TRUE(refused(
      R"({"code": "Ok", "durations": [[0]], "sources": [{"location": [1, 2]}], "destinations": [{"location": [1, 3]}]})",
      "the same places"));
  EXPECT_TRUE(refused(
      R"({"origin_addresses": ["A"], "destination_addresses": ["B"], "rows": [{"elements": [{"duration": {"value": 5}}]}]})",
      "the same places"));
  EXPECT_TRUE(warned(read_text(R"({"code": "Ok", "durations": [[4, 2], [3, 7]]})"), "the diagonal"));
}

TEST(ServiceReplies, WarnOfWhatTheServiceMadeUp) {
  const auto osrm = [](const std::string& rest) {
    return read_text(R"({"code": "Ok", "durations": )" + rest + "}");
  };
  EXPECT_TRUE(warned(osrm(R"([[0, 1], [1, 0]], "fallback_speed_cells": [[1, 0]])"),
                     "stop 1 to stop 0, and estimated"));
  EXPECT_TRUE(warned(osrm(R"([[0, 1], [1, 0]], "sources": [{"distance": 3}, {"distance": 2460}])"),
                     "moved stop 1 by 2.5 km"));
  EXPECT_TRUE(warned(osrm("[[0, 0], [0, 0]]"), "all stops at one place"));
  EXPECT_TRUE(warned(osrm("[[0, -0.5], [1, 0]]"), "negative from stop 0 to stop 1"));
  EXPECT_TRUE(warned(osrm("[[0, 1, null], [1, 0, null], [null, null, null]]"), "no route to or from stop 2"));
  const Instance in_seconds =
      read_text(R"({"code": "Ok", "durations": [[0]]})", with_stops("open,service\n8:00,10\n"));
  EXPECT_TRUE(warned(in_seconds, "\"10\" is read as seconds of service"));
}

}  // namespace
}  // namespace tspcp::reading
