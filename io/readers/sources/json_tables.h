// JSON that holds a table: a list of records or of rows, and GeoJSON (RFC 7946).
#pragma once

#include "io/readers/tables/tables.h"
#include "io/readers/text/json_text.h"

namespace tspcp::readers {

// The list may be the only one in an object, as in {"data": [...]}. An object of columns will also do.
bool is_json_records(JsonValue root);
Sheet records_sheet(JsonValue root);

// Each point is a stop, and its properties are the columns.
bool is_geojson(JsonValue root);
Sheet geojson_sheet(JsonValue root);

}  // namespace tspcp::readers
