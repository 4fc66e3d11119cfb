#include "ros_map_plugin.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/imaging/image_file.hpp"
#include "thermarover/yaml/yaml_value.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace {

/// How a map's greys are to be understood. The modes trinary and scale agree on what is free.
struct GreyRules {
    bool raw = false;
    bool negate = false;
    double occupied = 0.65;
    double free = 0.196;

    /// The grey as it would be in a map that is not negated.
    int unnegated(int grey) const { return negate ? 255 - grey : grey; }

    /// From 0 to 1; nothing for the unknown cells of a raw map.
    std::optional<double> occupancy(int grey) const {
        if (!raw) {
            return (255 - unnegated(grey)) / 255.0;
        }
        if (grey > 100) {
            return std::nullopt;
        }
        return grey / 100.0;
    }

    /// Keeps the grey where it can, because a faint wall still tells a room from a laser streak.
    std::uint8_t shadeOf(int grey) const {
        const auto share = occupancy(grey);
        if (!share) {
            return shade::unknown;
        }
        const auto plain = static_cast<std::uint8_t>(std::lround(255 * (1 - *share)));
        if (*share > occupied) {
            return shade::wall;
        }
        if (*share < free || *share == 0) {
            return plain;
        }
        return std::min(plain, shade::unknown);
    }
};

GreyRules rulesOf(const YamlValue& yaml) {
    GreyRules rules;
    if (const auto mode = yaml.find("mode")) {
        const std::string name = lowerCase(mode->text());
        if (name != "trinary" && name != "scale" && name != "raw") {
            mode->fail("the mode " + inQuotes(mode->text()) + " is not known", "Use trinary, scale or raw.");
        }
        rules.raw = name == "raw";
    }
    if (const auto negate = yaml.find("negate")) {
        rules.negate = negate->boolean();
    }
    if (const auto occupied = yaml.find("occupied_thresh")) {
        rules.occupied = occupied->number(0, 1);
    }
    if (const auto free = yaml.find("free_thresh")) {
        rules.free = free->number(0, 1);
    }
    return rules;
}

Pose2 originOf(const YamlValue& origin) {
    const auto values = origin.items();
    if (values.size() != 3) {
        origin.fail(fmt::format("origin has {}", counted(values.size(), "number")),
                    "Write it as [x, y, yaw], with decimal points.");
    }
    return {{values[0].number(-1e8, 1e8), values[1].number(-1e8, 1e8)}, values[2].number(-1e3, 1e3)};
}

/// Maps are often copied from the robot with the path that they had there, so the YAML file's folder is tried too.
std::filesystem::path pictureOf(const YamlValue& image, const std::filesystem::path& file, Warnings& warnings) {
    std::string name = image.text();
    std::replace(name.begin(), name.end(), '\\', '/');
    std::filesystem::path stated = file.parent_path() / name;
    std::filesystem::path beside = file.parent_path() / stated.filename();
    std::error_code ignored;
    if (std::filesystem::exists(stated, ignored)) {
        return stated;
    }
    if (!std::filesystem::is_regular_file(beside, ignored)) {
        image.fail(fmt::format("the map's image {} is missing", inQuotes(image.text())),
                   fmt::format("Put it beside {}, or correct the line.", file.filename().string()));
    }
    warnings.push_back(fmt::format("The image {} is missing, so the one of that name beside the map is used.",
                                   inQuotes(image.text())));
    return beside;
}

void warnOfUnknownTakenAsFree(const GreyRules& rules, const Grid<std::uint8_t>& grey, Warnings& warnings) {
    const auto count = std::count_if(grey.values().begin(), grey.values().end(),
                                     [&](std::uint8_t value) { return rules.unnegated(value) == shade::unknown; });
    if (!rules.raw && count > 0 && rules.free > (255.0 - shade::unknown) / 255) {
        warnings.push_back(
            fmt::format("The map's free_thresh of {} would make the grey of unknown space free ({:.2g}% of the map). "
                        "It stays unknown here; set free_thresh to 0.196 so that robots agree.",
                        rules.free, 100.0 * static_cast<double>(count) / grey.size()));
    }
}

void warnOfMissingKeys(const YamlValue& yaml, Warnings& warnings) {
    std::vector<std::string> missing;
    for (const char* key : {"origin", "negate", "occupied_thresh", "free_thresh"}) {
        if (!yaml.find(key)) {
            missing.emplace_back(key);
        }
    }
    if (!missing.empty()) {
        warnings.push_back(fmt::format("The map does not give {}, so the usual values are used. It may be cut short.",
                                       listed(missing)));
    }
}

void accountForKeys(const YamlValue& yaml, Account& account) {
    const std::vector<std::string> known{"image",           "mode",       "resolution", "origin", "negate",
                                         "occupied_thresh", "free_thresh"};
    for (const auto& [key, value] : yaml.members()) {
        if (has(known, lowerCase(key))) {
            continue;
        }
        std::string sentence = fmt::format("The key {} is not known, and is left out.", inQuotes(key));
        if (const auto nearest = nearestWord(key, known)) {
            sentence += fmt::format(" The nearest known one is {}.", inQuotes(*nearest));
        }
        account.leftOut(sentence);
    }
}

} // namespace

PlanFile RosMapPlugin::readPlan(const std::filesystem::path& file, const PlanReadOptions& options,
                                const Progress& progress) const {
    const YamlValue yaml = YamlValue::read(file);
    if (!yaml.find("image")) {
        throw InputError("this is not a ROS map: it names no image", "Choose the YAML file that map_saver wrote.");
    }
    PlanFile result;
    FloorPlan& plan = result.floors.emplace_back().plan.emplace();
    if (options.resolution) {
        plan.resolution = *options.resolution;
    } else {
        plan.resolution = yaml["resolution"].number(finestResolution, coarsestResolution);
    }
    if (const auto origin = yaml.find("origin")) {
        plan.T_map_plan = originOf(*origin);
    }
    const GreyRules rules = rulesOf(yaml);
    warnOfMissingKeys(yaml, result.warnings);
    accountForKeys(yaml, result.account);

    progress.report(0.1, "Reading the map");
    const GreyImage image = readGreyImage(pictureOf(yaml["image"], file, result.warnings));
    std::array<std::uint8_t, 256> shades{};
    for (int grey = 0; grey < std::ssize(shades); ++grey) {
        shades[grey] = rules.shadeOf(grey);
    }
    plan.shades = image.grey.map([&](std::uint8_t grey) { return shades[grey]; });
    for (int pixel = 0; pixel < image.opacity.size(); ++pixel) {
        if (image.opacity[pixel] < 255) {
            plan.shades[pixel] = shade::unknown;
        }
    }
    warnOfUnknownTakenAsFree(rules, image.grey, result.warnings);
    return result;
}

} // namespace thermarover
