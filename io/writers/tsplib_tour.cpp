#include "io/writers/tsplib_tour.h"

#include <algorithm>

#include "io/writers/names.h"
#include "io/writers/value_scale.h"

namespace tspcp {

void write_tsplib_tour(TextOutput& out, const Instance& instance, const Result& result) {
  std::string name = instance.name;
  const auto is_control = [](unsigned char letter) { return letter < ' '; };
  std::ranges::replace_if(name, is_control, ' ');

  out << "NAME : " << name << ".tour\nCOMMENT : " << name_in(kObjectiveNames, result.objective) << ' '
      << scale_of(instance, result.objective).tour_text(result.value)
      << "\nTYPE : TOUR\nDIMENSION : " << result.tour.size() << "\nTOUR_SECTION\n";
  for (const int node : result.tour) out << instance.ids[node] << '\n';
  out << "-1\nEOF\n";
}

}  // namespace tspcp
