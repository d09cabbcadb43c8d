#include "io/writers/tsplib_tour.h"

#include <algorithm>

#include "io/writers/names.h"
#include "io/writers/text.h"

namespace tspcp {

std::string tsplib_tour(const Instance& instance, const Result& result) {
  std::string name = instance.name;
  std::ranges::replace_if(
      name, [](unsigned char letter) { return letter < ' '; }, ' ');

  std::string text = "NAME : " + name + ".tour\nCOMMENT : ";
  text += name_in(kObjectiveNames, result.objective);
  text += " " + value_text(result.value, instance.decimals(result.objective));
  text += "\nTYPE : TOUR\nDIMENSION : " + std::to_string(result.tour.size()) + "\nTOUR_SECTION\n";
  for (const int node : result.tour) text += std::to_string(instance.ids[node]) + '\n';
  return text + "-1\nEOF\n";
}

}  // namespace tspcp
