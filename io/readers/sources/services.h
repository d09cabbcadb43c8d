// The matrix replies of routing services. Each `is_` also recognises the service's errors, which its reader
// reports.
#pragma once

#include "io/readers/draft/draft.h"
#include "io/readers/text/json_text.h"

namespace tspcp::readers {

bool is_osrm(JsonValue reply);
Draft read_osrm(JsonValue reply, const ReadOptions& options);

bool is_openrouteservice(JsonValue reply);
Draft read_openrouteservice(JsonValue reply, const ReadOptions& options);

bool is_graphhopper(JsonValue reply);
Draft read_graphhopper(JsonValue reply, const ReadOptions& options);

bool is_valhalla(JsonValue reply);
Draft read_valhalla(JsonValue reply, const ReadOptions& options);

bool is_google_distance_matrix(JsonValue reply);
Draft read_google_distance_matrix(JsonValue reply, const ReadOptions& options);

// The reply of computeRouteMatrix.
bool is_google_routes(JsonValue reply);
Draft read_google_routes(JsonValue reply, const ReadOptions& options);

}  // namespace tspcp::readers
