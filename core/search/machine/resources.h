// What the process may use of its machine, and what it has used.
#pragma once

namespace tspcp {

// Both heed control groups and resource limits.
int available_cores();
double available_memory_mb();

// Tells the allocator not to hand memory back at once. The solver frees and takes large arrays over and over,
// and would fault their pages in afresh each time.
void keep_freed_memory();

double resident_memory_mb();
double peak_memory_mb();
double cpu_seconds();

}  // namespace tspcp
