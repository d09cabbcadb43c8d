#include "io/readers/tables/roles.h"

#include <algorithm>
#include <array>
#include <string>
#include <unordered_map>
#include <vector>

#include "io/readers/tables/remarks.h"
#include "io/readers/text/spelling.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

constexpr std::size_t kLongestHeading = 100;
constexpr std::size_t kShortestMisspelt = 6;  // "date" is no slip for "late"

enum class Measures { kNothing, kLength, kDuration, kEither };

// All words are folded: in lower case, without accents and without spaces.
struct RoleRow {
  std::string_view name;
  TableKind kind;
  Measures measures;
  std::string_view spellings;  // of two columns for one role, the earlier spelling wins
  std::string_view padding;    // words that may stand beside a spelling
  std::string_view keywords;   // enough as the first or last word of any heading
  std::string_view hints;  // spellings that may mean something else too, so that the cells must bear them out
};

constexpr std::string_view kWindowPadding =
    "time window tw slot delivery deliver pickup visit appointment available arrival arrive customer stop at "
    "of "
    "zeit zeitfenster lieferung lieferzeit heure horaire creneau livraison hora horario entrega orario "
    "consegna tijd";
constexpr std::string_view kEndPadding =
    "id name node stop city place location point site index code zone station";
constexpr std::string_view kArcPadding = "total travel road driving drive route edge arc value";

constexpr std::string_view kAmountPadding =
    "amount quantity qty weight volume load size total in kg t lb lbs l m 3 cbm units pcs "
    "pallets "
    "parcels boxes menge gewicht anzahl quantite poids cantidad peso quantita quantidade aantal hoeveelheid "
    "de di";
constexpr std::string_view kWorthPadding = "order stop job customer visit total in if eur usd gbp chf de di";
constexpr std::array<RoleRow, kRoleCount> kRoles = {{
    {"id", TableKind::kStops, Measures::kNothing,
     "id stopid nodeid no nr number num nummer numero ref reference code node index identifier designator",
     "cust customer stop job order point site location", "id kundennummer kundennr"},
    {"name", TableKind::kStops, Measures::kNothing,
     "name stopname customername locationname placename cityname label title stop customer client place "
     "location city town address site nom nombre nome naam navn namn nazwa bezeichnung kunde standort ort "
     "stadt "
     "cliente klant lieu ville lugar ciudad citta cidade plaats miasto adresse direccion indirizzo endereco "
     "adres "
     "название",
     "", "name"},
    {"x", TableKind::kStops, Measures::kLength,
     "x xcoord xcoordinate coordx xpos posx easting xkoordinate rechtswert ostwert", "", "x easting"},
    {"y", TableKind::kStops, Measures::kLength,
     "y ycoord ycoordinate coordy ypos posy northing ykoordinate hochwert nordwert", "", "y northing"},
    {"lat", TableKind::kStops, Measures::kLength,
     "lat latitude stoplat lattitude latitud latitudine breitengrad breedtegraad breddegrad "
     "szerokoscgeograficzna широта",
     "", "lat latitude latitud latitudine breitengrad breite"},
    {"lon", TableKind::kStops, Measures::kLength,
     "lon lng long longitude stoplon longtitude longitud longitudine langengrad laengengrad lengtegraad "
     "lengdegrad langdegrad dlugoscgeograficzna долгота",
     "", "lon lng long longitude longitud longitudine langengrad lange laenge"},
    {"earliest", TableKind::kStops, Measures::kDuration,
     "earliest earliesttime earlieststart earliestarrival early ready readytime release releasetime open "
     "opens opening opentime openingtime windowstart windowopen timewindowstart twstart twopen twearly "
     "twmin notbefore starttime timefrom start from fruhestens fruehestens auplustot",
     kWindowPadding, "",
     "openfrom begin after von ab beginn offnet debut ouverture desde inicio apertura abertura dalle "
     "inizio vanaf van"},
    {"latest", TableKind::kStops, Measures::kDuration,
     "latest latesttime lateststart latestarrival late due duetime duedate deadline close closes closing "
     "closetime closingtime windowend windowclose timewindowend twend twclose twlate twmax notafter "
     "endtime timeto end until to spatestens spaetestens auplustard",
     kWindowPadding, "",
     "openuntil opento by before till bis ende schliesst frist fin fermeture hasta cierre fim fecho ate "
     "alle chiusura fine tot"},
    {"windows", TableKind::kStops, Measures::kDuration, "windows window timewindows timewindow openinghours",
     "delivery pickup visit appointment customer stop", "",
     "openhours hours timeslot slot businesshours zeitfenster lieferfenster offnungszeiten oeffnungszeiten "
     "creneau plagehoraire horaires horario ventanahoraria fasciaoraria orari tijdvenster openingstijden"},
    {"service", TableKind::kStops, Measures::kDuration,
     "service servicetime serviceduration duration dwell dwelltime stoptime processing processingtime", "",
     "",
     "stopduration visitduration visittime unloadtime unloadingtime timeonsite servicezeit standzeit "
     "aufenthalt aufenthaltsdauer dauer duree tempsdeservice duracion tiempodeservicio durata duracao "
     "servicetijd duur"},
    {"late-cost", TableKind::kStops, Measures::kDuration,
     "latecost latecosts latepenalty latenesscost latenesspenalty delaycost delaypenalty tardinesscost "
     "tardinesspenalty verspatungskosten coutretard penaliteretard costeretraso costoretraso costoritardo "
     "custoatraso vertragingskosten",
     "per pro par por al de di eur usd gbp chf hourly hour half quarter day", ""},
    {"delivery", TableKind::kStops, Measures::kNothing,
     "delivery deliveries deliver dropoff drop unload demand load amount quantity qty weight volume kg units "
     "pallets parcels packages boxes crates cases numberofpallets numberofparcels numberofboxes "
     "lieferung liefermenge bedarf ladung menge gewicht volumen paletten pakete "
     "livraison demande charge quantite poids palettes colis entrega demanda carga cantidad peso bultos "
     "consegna domanda carico quantita colli quantidade levering lading hoeveelheid aantal",
     kAmountPadding, ""},
    {"pickup", TableKind::kStops, Measures::kNothing,
     "pickup pickups collect collection returns abholung abholmenge retouren ramassage collecte enlevement "
     "recogida ritiro recolha coleta ophalen ophaling afhaling",
     kAmountPadding, ""},
    {"direction", TableKind::kStops, Measures::kNothing, "", "", ""},  // known by its cells
    {"deliver-to", TableKind::kStops, Measures::kNothing,
     "deliverto dropoffat dropat liefernan lieferungan lieferan livrera entregara entregarem consegnarea "
     "consegnaa leverenaan bezorgenbij",
     "stop id name", ""},
    {"after", TableKind::kStops, Measures::kNothing,
     "after predecessor predecessors dependson nach vorganger vorgaenger apres despuesde despues dopo "
     "depoisde "
     "apos na voorganger",
     "stop stops id ids visit must come comes", ""},
    {"prize", TableKind::kStops, Measures::kNothing,
     "prize prizes profit reward score revenue value worth margin "
     "gewinn ertrag erlos erloes umsatz wert auftragswert belohnung punkte "
     "valeur gain recette benefice recompense premio valor beneficio ganancia ingreso ingresos puntos "
     "valore profitto ricavo guadagno punteggio lucro receita waarde winst opbrengst omzet beloning",
     kWorthPadding, ""},
    {"skip-cost", TableKind::kStops, Measures::kNothing,
     "skipcost skipcosts skippenalty costskipped penaltyskipped costofskipping unservedcost unservedpenalty "
     "auslasskosten ausfallkosten coutomission coutdomission penaliteomission penalitedomission "
     "costeomision costoomision costoomissione custoomissao overslagkosten",
     kWorthPadding, ""},
    {"required", TableKind::kStops, Measures::kNothing,
     "required mandatory must mustserve compulsory obligatory pflicht pflichtstopp erforderlich muss "
     "obligatoire requis obligatorio requerido obbligatorio richiesto obrigatorio verplicht vereist",
     "is stop visit", ""},
    {"group", TableKind::kStops, Measures::kNothing,
     "group oneof alternative alternatives gruppe groupe grupo gruppo groep", "id no nr", ""},
    {"from", TableKind::kArcs, Measures::kNothing,
     "from origin source src orig start tail input von de depart origen origem desde origine da van",
     kEndPadding, ""},
    {"to", TableKind::kArcs, Measures::kNothing,
     "to destination target dst dest end head nach ziel vers arrivee destino hasta destinazione naar",
     kEndPadding, ""},
    {"cost", TableKind::kArcs, Measures::kEither,
     "cost costs weight price value kosten cout coste costo custo distance distances dist length entfernung "
     "distanz strecke distancia distanza afstand km kilometres kilometers metres meters miles mileage",
     kArcPadding, ""},
    {"time", TableKind::kArcs, Measures::kDuration,
     "time times traveltime duration durations seconds minutes hours min mins sec secs fahrzeit zeit dauer "
     "temps "
     "duree tiempo duracion tempo durata reistijd tijd",
     kArcPadding, ""},
}};

const RoleRow& row_of(Role role) { return kRoles[static_cast<int>(role)]; }

// The place of a word among the spellings of a role, which its hints follow.
std::optional<int> rank_of(Role role, std::string_view word) {
  using Ranks = std::unordered_map<std::string_view, int>;
  static const std::array<Ranks, kRoleCount> all_ranks = [] {
    std::array<Ranks, kRoleCount> all;
    for (int k = 0; k < kRoleCount; ++k) {
      for (Words words : {Words(kRoles[k].spellings), Words(kRoles[k].hints)}) {
        for (std::string_view next = words.next(); !next.empty(); next = words.next())
          all[k].emplace(next, all[k].size());
      }
    }
    return all;
  }();
  const Ranks& ranks = all_ranks[static_cast<int>(role)];
  const auto found = ranks.find(word);
  return found == ranks.end() ? std::nullopt : std::optional(found->second);
}

// A heading taken apart: "service_time_min" has the stem "service", "time" and a unit.
struct HeadingParts {
  explicit HeadingParts(std::string_view text) : plain(plain_name(text)), whole(folded(text)) {
    stem = words = folded_words(text.substr(0, start_of_remark(text)));
    remark = text.substr(start_of_remark(text));
    unit = read_remark(remark).unit;
    if (stem.empty()) return;
    if (unit == Unit::kUnknown) unit = unit_named(stem.back());
    suffixed = stem.size() > 1 &&
               (unit_named(stem.back()) != Unit::kUnknown || is_one_of(stem.back(), "deg degrees dd mm"));
    if (suffixed) stem.pop_back();
    if (suffixed && stem.size() > 1 && stem.back() == "in") stem.pop_back();
  }

  std::string plain;
  std::string whole;
  std::vector<std::string> words;  // before any remark
  std::vector<std::string> stem;   // the same without a unit
  std::string_view remark;
  Unit unit = Unit::kUnknown;
  bool suffixed = false;  // the unit is the last word, and not in brackets
};

std::string joined_without(const std::vector<std::string>& words, std::string_view padding) {
  std::string joined;
  for (const std::string& word : words) joined += is_one_of(word, padding) ? "" : word;
  return joined;
}

// The heading's unit as the role understands it; kUnknown if the role has no such unit.
Unit unit_for(Role role, Unit unit) {
  switch (row_of(role).measures) {
    case Measures::kLength:
      return is_length(unit) ? unit : Unit::kUnknown;
    case Measures::kDuration:
      if (role != Role::kTime) unit = as_duration(unit);  // among arcs, "m" is more likely the distance
      return is_duration(unit) ? unit : Unit::kUnknown;
    default:
      return row_of(role).measures == Measures::kEither ? unit : Unit::kUnknown;
  }
}

std::optional<Heading> fit_to(Role role, const HeadingParts& parts) {
  const RoleRow& row = row_of(role);
  Heading heading{.role = role, .unit = unit_for(role, parts.unit)};
  const auto spelt = [&](Fit fit, std::string_view word) {
    const std::optional<int> rank = rank_of(role, word);
    heading.fit = rank && is_one_of(word, row.hints) ? Fit::kPadded : fit;
    heading.rank = rank.value_or(0);
    return rank.has_value();
  };
  if (spelt(Fit::kSpelling, parts.plain) || spelt(Fit::kSpelling, parts.whole)) {
    heading.is_whole = true;
    if (is_window(role)) heading.unit = Unit::kUnknown;  // "tw_min" is the lower end, and not in minutes
    return heading;
  }
  if (parts.stem.empty() || (parts.suffixed && heading.unit != parts.unit && heading.unit == Unit::kUnknown))
    return std::nullopt;  // "x_min" is no x

  std::vector<std::string> stem = parts.stem;
  if (is_window(role)) {
    const auto digit =
        std::ranges::find_if(stem, [](const auto& word) { return word.size() == 1 && is_digit(word[0]); });
    if (digit != stem.end()) {
      heading.ordinal = std::max(1, digit->front() - '0');
      stem.erase(digit);
    }
  }
  if (role == Role::kLateCost) std::erase_if(stem, is_number);  // "late cost per 15 min"
  const std::string joined = joined_without(stem, "");
  if (spelt(Fit::kSpelling, joined)) return heading;
  if (is_duration(heading.unit) && spelt(Fit::kPadded, joined + "time")) return heading;  // "visit_minutes"
  if (spelt(Fit::kPadded, joined_without(stem, row.padding))) return heading;
  if (spelt(Fit::kPadded, joined_without(parts.words, row.padding))) return heading;  // "Total_Miles"
  heading.fit = Fit::kKeyword;
  if (!stem.empty() && (is_one_of(stem.front(), row.keywords) || is_one_of(stem.back(), row.keywords)))
    return heading;
  return std::nullopt;
}

// A remark is understood if it has only a unit or a notation that suits the role, and words that go with it.
Heading with_remark(Heading heading, Role role, const HeadingParts& parts) {
  const bool is_in_spelling =
      !folded(parts.remark).empty() && rank_of(role, parts.whole);  // "Window (start)"
  if (is_in_spelling || row_of(role).measures == Measures::kNothing) return heading;
  const Remark remark = read_remark(parts.remark, role == Role::kLateCost);
  const auto is_strange = [role](const std::string& word) {
    return !rank_of(role, word) && !is_one_of(word, row_of(role).padding);
  };
  heading.notation = remark.notation;
  heading.has_unread_remark =
      std::ranges::any_of(remark.unread, is_strange) ||
      (remark.unit != Unit::kUnknown && unit_for(role, remark.unit) == Unit::kUnknown) ||
      (remark.notation == Notation::kClockDigits && !is_window(role));
  return heading;
}

}  // namespace

std::string_view name_of(Role role) { return row_of(role).name; }
TableKind kind_of(Role role) { return row_of(role).kind; }

std::optional<Role> role_named(std::string_view name) {
  const auto found = std::ranges::find(kRoles, name, &RoleRow::name);
  return found == kRoles.end() ? std::nullopt : std::optional(static_cast<Role>(found - kRoles.begin()));
}

Heading read_heading(std::string_view text, TableKind kind) {
  if (text.empty() || text.size() > kLongestHeading || is_number(text)) return {};
  const HeadingParts parts(text);
  Heading best{.unit = parts.unit};
  for (int k = 0; k < kRoleCount; ++k) {
    const std::optional<Heading> heading = kRoles[k].kind == kind && !is_on_request(static_cast<Role>(k))
                                               ? fit_to(static_cast<Role>(k), parts)
                                               : std::nullopt;
    if (heading && (!best.role || heading->fit < best.fit || (heading->is_whole && !best.is_whole)))
      best = *heading;
  }
  return best.role ? with_remark(best, *best.role, parts) : best;
}

std::optional<Role> role_on_request(std::string_view text) {
  if (text.size() > kLongestHeading) return std::nullopt;
  const HeadingParts parts(text);
  if (is_duration(parts.unit)) return std::nullopt;  // "Unload (min)"
  // "Weight (pickup)" is a pickup, though "Weight" is a delivery.
  const std::vector<std::string> all_words = folded_words(text);
  for (const Role role : {Role::kDeliverTo, Role::kAfter, Role::kPickup, Role::kDelivery, Role::kPrize,
                          Role::kSkipCost, Role::kRequired, Role::kGroup}) {
    const std::string_view padding = row_of(role).padding;
    for (const std::vector<std::string>* words : {&parts.words, &all_words}) {
      if (rank_of(role, joined_without(*words, "")) || rank_of(role, joined_without(*words, padding)))
        return role;
    }
  }
  // All of "Weight kg" is padding, and yet it names an amount.
  const auto is_padding = [](const std::string& word) { return is_one_of(word, kAmountPadding); };
  const auto names_amount = [](const std::string& word) {
    return rank_of(Role::kDelivery, word).has_value();
  };
  const bool is_amount =
      std::ranges::all_of(parts.words, is_padding) && std::ranges::any_of(parts.words, names_amount);
  return is_amount ? std::optional(Role::kDelivery) : std::nullopt;
}

Heading read_heading_as(std::string_view text, Role role) {
  if (text.size() > kLongestHeading) return {.role = role};
  const HeadingParts parts(text);
  const std::optional<Heading> fitting = fit_to(role, parts);
  return with_remark({.role = role, .unit = fitting ? fitting->unit : unit_for(role, parts.unit)}, role,
                     parts);
}

std::optional<Role> nearly_spelt_role(std::string_view text, TableKind kind) {
  if (text.size() > kLongestHeading) return std::nullopt;
  const std::string typed = joined_without(HeadingParts(text).stem, "");
  for (int k = 0; k < kRoleCount; ++k) {
    if (kRoles[k].kind != kind || kRoles[k].measures == Measures::kNothing) continue;
    Words words(kRoles[k].spellings);
    for (std::string_view word = words.next(); !word.empty(); word = words.next()) {
      if (word.size() >= kShortestMisspelt && is_near_miss(typed, word)) return static_cast<Role>(k);
    }
  }
  return std::nullopt;
}

bool names_a_distance(std::string_view text) {
  const Heading heading = read_heading(text, TableKind::kArcs);
  return heading.role == Role::kCost && heading.rank >= rank_of(Role::kCost, "distance");
}

}  // namespace tspcp::readers
