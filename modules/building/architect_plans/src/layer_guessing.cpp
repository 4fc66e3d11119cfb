#include "layer_content.hpp"
#include "swings.hpp"

#include "thermarover/core/text.hpp"

namespace thermarover {
namespace {

/// In metres: the longer side of a building, and the diagonal of a usual one.
constexpr double smallestBuilding = 3;
constexpr double largestBuilding = 1500;
constexpr double usualBuilding = 35;
/// If the layers that are named as walls have less than this share of the unnamed layers' lines, those are walls too.
constexpr double leastNamedWallShare = 0.1;

/// Short words count only at the start of a word, or "mur" would be found in "demure".
bool mentions(const std::string& name, std::initializer_list<std::string_view> words) {
    constexpr std::size_t longestShortWord = 3; // bytes
    const auto isLetter = [&](std::size_t at) { return at < name.size() && name[at] >= 'a' && name[at] <= 'z'; };
    return std::any_of(words.begin(), words.end(), [&](std::string_view word) {
        for (auto at = name.find(word); at != std::string::npos; at = name.find(word, at + 1)) {
            if (word.size() > longestShortWord || (word.front() & 0x80) != 0 || !isLetter(at - 1)) {
                return true;
            }
        }
        return false;
    });
}

/// Whether a name is such as "Staircase walls" or "Lightweight partitions", whose last word says what it holds.
bool endsInWalls(const std::string& name) {
    const std::string lastWord = name.substr(name.find_last_not_of("abcdefghijklmnopqrstuvwxyz") + 1);
    const bool isWall = lastWord == "wall" || lastWord == "walls" || lastWord.starts_with("partition");
    // Such walls are to go, lie above or below the floor, are of glass, or are only spoken of.
    const bool isOtherwise =
        mentions(name + " ", {"demo ", "demo-", "demo_", "demol", "stem ", "stem-", "stem_", "found", "fndn", "footing",
                              "roof", "ceiling", "glaz", "glass", "dim", "text", "anno"});
    return isWall && (!isOtherwise || mentions(name, {"system"}));
}

std::ptrdiff_t swingsIn(const std::vector<DrawingLayer>& layers, double metresPerUnit) {
    std::ptrdiff_t doors = 0;
    for (const DrawingLayer& layer : layers) {
        doors += std::ranges::count_if(layer.arcs, [&](const CircularArc& arc) {
            return !layer.switchedOff && layer.role != LayerRole::Obstacles &&
                   drawing::isSwing(arc.radius * metresPerUnit, arc.sweep);
        });
    }
    return doors;
}

std::optional<LayerRole> evidentRole(const DrawingLayer& layer) {
    if (layer.switchedOff) {
        return LayerRole::Hidden;
    }
    if (layer.dashed) {
        return LayerRole::Hidden; // It lies above or below the section.
    }
    if (!layer.named) {
        return std::nullopt;
    }
    return roleByName(layer.name);
}

double inkLength(const DrawingLayer& layer) {
    double length = 0;
    for (const Polyline& line : layer.lines) {
        length += lengthOf(line);
    }
    return length;
}

/// Drops what lies many times farther out than the bulk does.
std::pair<double, double> spanWithoutStrays(std::vector<double> values) {
    constexpr std::size_t tailDivisor = 20; // The bulk is all but a twentieth at each end.
    constexpr double strayDistance = 8;     // in widths of the bulk
    std::sort(values.begin(), values.end());
    const double low = values[values.size() / tailDivisor];
    const double high = values[values.size() - 1 - values.size() / tailDivisor];
    return {*std::lower_bound(values.begin(), values.end(), low - strayDistance * (high - low)),
            *std::prev(std::upper_bound(values.begin(), values.end(), high + strayDistance * (high - low)))};
}

} // namespace

std::optional<LayerRole> roleByName(std::string_view name) {
    // What stands before a "$" or "|" names the drawing that the layer came from.
    const std::string own = foldedCase(name.substr(name.find_last_of("$|") + 1));
    if (endsInWalls(own)) {
        return LayerRole::Walls;
    }
    if (mentions(own, {"dim",          "text",     "note",     "anno",  "iden",  "grid",  "axis", "axes",     "achse",
                       "title",        "defpoint", "viewport", "demo",  "roof",  "ceil",  "clng", "beam",     "header",
                       "foot",         "found",    "fndn",     "stem",  "slab",  "tile",  "elec", "light",    "hvac",
                       "duct",         "pipe",     "tree",     "plant", "zone",  "route", "path", "waypoint", "journey",
                       "distribution", "exit",     "bemass",   "cote",  "quote", "标注",  "文字", "轴线"})) {
        return LayerRole::Hidden;
    }
    if (mentions(own, {"staircase"})) {
        return LayerRole::Mixed;
    }
    if (mentions(own, {"furn", "fixt", "case", "equip", "eqpm", "plumb", "sanit", "wc", "toilet", "chair", "desk",
                       "möbel", "moebel", "mobili", "arred", "mueble", "мебель", "家具"})) {
        return LayerRole::Obstacles;
    }
    if (mentions(own, {"stair", "strs", "trepp", "escal", "scale", "evtr", "楼梯"})) {
        return LayerRole::Mixed;
    }
    if (mentions(own, {"glaz", "glass", "window", "fenster", "fenêtre", "finestr", "ventana", "окн", "窗"})) {
        return LayerRole::Windows;
    }
    if (mentions(own, {"wall",   "wand", "wänd",   "mur",    "pared",     "paret",   "vägg",    "væg",    "vegg",
                       "sciana", "стен", "墙",     "壁",     "partition", "cloison", "tramezz", "struct", "struttur",
                       "column", "cols", "colonn", "pillar", "pilastr",   "stütz",   "柱"})) {
        return LayerRole::Walls;
    }
    if (mentions(own,
                 {"door", "opening", "tür", "tuer", "porte", "puerta", "porta", "deur", "dør", "dörr", "двер", "门"})) {
        return LayerRole::Openings;
    }
    return std::nullopt;
}

void judgeLayerRoles(std::vector<DrawingLayer>& layers, double metresPerUnit) {
    std::vector<drawing::LayerContent> contents(layers.size());
    double mostWall = 0;
    double namedWall = 0;
    for (std::size_t index = 0; index < layers.size(); ++index) {
        const auto role = evidentRole(layers[index]);
        if (!role || role == LayerRole::Walls) {
            contents[index] = drawing::contentOf(layers[index], metresPerUnit);
            mostWall = std::max(mostWall, contents[index].wallLength);
            namedWall += role ? contents[index].wallLength : 0;
        }
    }
    // Beside layers that are named as walls, the double lines of another are judged one by one.
    if (namedWall > mostWall / 2) {
        mostWall = infinity;
    }
    for (std::size_t index = 0; index < layers.size(); ++index) {
        layers[index].role = evidentRole(layers[index]).value_or(drawing::roleByContent(contents[index], mostWall));
    }
}

void guessLayerRoles(std::vector<DrawingLayer>& layers) {
    double named = 0;
    double unnamed = 0;
    for (const DrawingLayer& layer : layers) {
        const auto role = evidentRole(layer);
        if (!role) {
            unnamed += inkLength(layer);
        } else if (*role == LayerRole::Walls) {
            named += inkLength(layer);
        }
    }
    const LayerRole otherwise = named > leastNamedWallShare * unnamed ? LayerRole::Hidden : LayerRole::Walls;
    for (DrawingLayer& layer : layers) {
        layer.role = evidentRole(layer).value_or(otherwise);
    }
}

Box2 wallBounds(const std::vector<DrawingLayer>& layers) {
    std::vector<double> xs;
    std::vector<double> ys;
    const auto add = [&](const Polyline& line) {
        for (const Point2 point : line) {
            xs.push_back(point.x);
            ys.push_back(point.y);
        }
    };
    for (const DrawingLayer& layer : layers) {
        if (layer.role == LayerRole::Walls || layer.role == LayerRole::Windows || layer.role == LayerRole::Mixed) {
            std::for_each(layer.lines.begin(), layer.lines.end(), add);
            for (const std::vector<Polyline>& area : layer.areas) {
                std::for_each(area.begin(), area.end(), add);
            }
            for (const CircularArc& arc : layer.arcs) {
                add({arc.pointAt(0), arc.pointAt(0.25), arc.pointAt(0.5), arc.pointAt(0.75), arc.pointAt(1)});
            }
        }
    }
    if (xs.empty()) {
        return {};
    }
    const auto [left, right] = spanWithoutStrays(xs);
    const auto [bottom, top] = spanWithoutStrays(ys);
    return {{left, bottom}, {right, top}};
}

bool isPlausibleUnit(const std::vector<DrawingLayer>& layers, double metresPerUnit) {
    const Point2 size = wallBounds(layers).size() * metresPerUnit;
    const double longerSide = std::max(size.x, size.y);
    return longerSide >= smallestBuilding && longerSide <= largestBuilding;
}

bool contradictsUnit(const std::vector<DrawingLayer>& layers, double metresPerUnit) {
    constexpr std::ptrdiff_t leastSwings = 2;
    constexpr double vastBuilding = 100; // Metres.
    constexpr double thickestWall = 1;   // Metres. Any building has a wall's end or a jamb that is shorter.
    if (!isPlausibleUnit(layers, metresPerUnit)) {
        return true;
    }
    const double other = guessUnit(layers).metres;
    if (swingsIn(layers, metresPerUnit) > 0 || std::abs(other / metresPerUnit - 1) < 0.01) {
        return false;
    }
    if (swingsIn(layers, other) >= leastSwings) {
        return true;
    }
    double shortest = infinity;
    for (const DrawingLayer& layer : layers) {
        for (const Polyline& line : layer.lines) {
            if (layer.role == LayerRole::Walls && lengthOf(line) > 0) {
                shortest = std::min(shortest, lengthOf(line));
            }
        }
    }
    return norm(wallBounds(layers).size()) * metresPerUnit > vastBuilding && shortest * metresPerUnit > thickestWall &&
           shortest * other < thickestWall;
}

DrawingUnit guessUnit(const std::vector<DrawingLayer>& layers) {
    const std::array<DrawingUnit, 5> units{
        {{"millimetres", 0.001}, {"centimetres", 0.01}, {"inches", 0.0254}, {"feet", 0.3048}, {"metres", 1}}};
    const double size = norm(wallBounds(layers).size());
    const auto merit = [&](const DrawingUnit& unit) {
        return std::tuple(isPlausibleUnit(layers, unit.metres), swingsIn(layers, unit.metres),
                          -std::abs(std::log(size * unit.metres / usualBuilding)));
    };
    return *std::max_element(units.begin(), units.end(),
                             [&](const DrawingUnit& a, const DrawingUnit& b) { return merit(a) < merit(b); });
}

} // namespace thermarover
