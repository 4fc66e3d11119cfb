#include "thermarover/floorplan/room_words.hpp"

#include "thermarover/core/text.hpp"

#include <algorithm>

namespace thermarover {
namespace {

/// Whether a word of the name begins with one of the stems.
bool hasStem(std::string_view name, std::initializer_list<std::string_view> stems) {
    const std::string lower = foldedCase(name);
    return std::ranges::any_of(stems, [&](std::string_view stem) {
        for (auto at = lower.find(stem); at != std::string::npos; at = lower.find(stem, at + 1)) {
            if (at == 0 || lower[at - 1] < 'a' || lower[at - 1] > 'z') {
                return true;
            }
        }
        return false;
    });
}

} // namespace

bool namesToilet(std::string_view name) {
    return hasStem(name,
                   {"wc", "w.c", "toil", "restroom", "washroom", "lavatory", "aseo", "туалет", "санузел", "卫生间"});
}

bool namesLift(std::string_view name) {
    const std::string lower = foldedCase(name);
    const auto mentions = [&](std::string_view word) { return lower.find(word) != std::string::npos; };
    constexpr std::array besideLifts{"lobby", "hall", "vorraum", "machine", "motor", "maschine", "technik", "холл"};
    return (mentions("aufzug") || hasStem(name, {"lift", "elevator", "fahrstuhl", "ascens", "лифт", "电梯"})) &&
           std::ranges::none_of(besideLifts, mentions);
}

bool namesStairs(std::string_view name) {
    return hasStem(name, {"stair", "trepp", "escal", "scala", "trapp", "лестни", "楼梯"});
}

bool namesOutdoors(std::string_view name) {
    return !hasStem(name, {"patient"}) &&
           hasStem(name, {"terra", "porch", "balcon", "balkon", "pati", "yard", "courtyard", "cortile", "innenhof",
                          "deck", "arcade", "carport", "abri", "garden"});
}

bool namesRoom(std::string_view name) {
    const std::string lower = foldedCase(name);
    const auto mentions = [&](std::string_view word) { return lower.find(word) != std::string::npos; };
    // These end compound words, such as "bedroom" and "Schlafzimmer".
    constexpr std::array endings{"room", "zimmer", "raum", "kamer", "комнат", "室"};
    return namesToilet(name) || namesLift(name) || namesStairs(name) || std::ranges::any_of(endings, mentions) ||
           lower.ends_with("rum") ||
           hasStem(name, {"kitchen", "dining",    "living",  "bath",    "office", "hall",    "corridor", "lobby",
                          "entry",   "garage",    "laundry", "utility", "pantry", "storage", "chambre",  "cuisine",
                          "sejour",  "séjour",    "salon",   "salle",   "bureau", "bain",    "cellier",  "küche",
                          "flur",    "büro",      "lager",   "cucina",  "bagno",  "camera",  "ufficio",  "aula",
                          "cocina",  "dormitori", "baño",    "sala",    "kök",    "køkken",  "кухн"});
}

} // namespace thermarover
