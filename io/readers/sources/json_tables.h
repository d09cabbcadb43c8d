// JSON that holds a table: a list of records or of rows, and GeoJSON (RFC 7946).
#pragma once

#include "io/readers/sources/records.h"
#include "io/readers/text/json_text.h"

namespace tspcp::readers {

// The list may be the only one in an object, as in {"data": [...]}. An object will also do if its keys are
// those of the columns, or the names of the stops.
bool is_json_records(JsonValue root);
Sheet records_sheet(JsonValue root);

// Adds each member of an object to a record, or one value under its key. An object inside gives columns such
// as "location.lat", and a GeoJSON point gives its coordinates.
void add_json_data(JsonValue object, Records& records);
void add_json_data(const std::string& key, JsonValue value, Records& records);

// The list in an object that has only one list of records, or else the value itself.
JsonValue list_in(JsonValue root);

// Each point is a stop, and its properties are the columns.
bool is_geojson(JsonValue root);
Sheet geojson_sheet(JsonValue root);

}  // namespace tspcp::readers
