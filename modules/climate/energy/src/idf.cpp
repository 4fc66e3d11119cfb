#include "thermarover/energy/idf.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

namespace thermarover {

Idf::Idf(std::string bytes) : bytes_(std::move(bytes)) {
    // EnergyPlus cannot read UTF-16, so nothing is lost by leaving it.
    if (bytes_.find('\0') != std::string::npos) {
        bytes_ = decodeText(std::move(bytes_));
    }
    split();
    for (std::size_t index = 0; index < objects_.size(); ++index) {
        const std::string kind = lowerCase(textOf(objects_[index], 0));
        if (kind == "material" || kind == "material:nomass" || kind == "material:airgap") {
            materials_.try_emplace(foldedCase(textOf(objects_[index], 1)), index);
        }
    }
    for (const Object& object : objects_) {
        Construction construction{textOf(object, 1)};
        bool opaque = lowerCase(textOf(object, 0)) == "construction";
        for (std::size_t field = 2; opaque && !textOf(object, field).empty(); ++field) {
            const Object* material = findMaterial(textOf(object, field));
            opaque = material != nullptr;
            if (opaque) {
                construction.layers.push_back(layerOf(*material));
            }
        }
        if (opaque && !construction.layers.empty()) {
            constructions_.push_back(std::move(construction));
        }
    }
    if (constructions_.empty()) {
        throw InputError("it has no Construction whose layers are all of Material, Material:NoMass or Material:AirGap",
                         "Choose an EnergyPlus input file (IDF).");
    }
}

void Idf::split() {
    Object object;
    Field field;
    for (std::size_t at = bytes_.starts_with("\xEF\xBB\xBF") ? 3 : 0; at < bytes_.size(); ++at) {
        const char sign = bytes_[at];
        if (sign == '!' || (sign == '#' && object.empty() && field.length == 0)) {
            at = std::min(bytes_.find_first_of("\r\n", at), bytes_.size());
        } else if (sign == ',' || sign == ';') {
            object.push_back(std::exchange(field, {}));
            if (sign == ';') {
                objects_.push_back(std::exchange(object, {}));
            }
        } else if (static_cast<unsigned char>(sign) > ' ') {
            field.start = field.length == 0 ? at : field.start;
            field.length = at + 1 - field.start;
        }
    }
}

std::string Idf::textOf(const Object& object, std::size_t field) const {
    const std::string text = field < object.size() ? bytes_.substr(object[field].start, object[field].length) : "";
    return isUtf8(text) ? text : convertToUtf8(text, "ISO-8859-1").value_or("");
}

double Idf::numberOf(const Object& object, std::size_t field) const {
    std::string text = lowerCase(textOf(object, field));
    // As Fortran writes exponents.
    std::ranges::replace(text, 'd', 'e');
    const auto number = parseNumber(text);
    if (!number || !(*number > 0 && *number < 1e9)) {
        const auto line =
            1 + std::count(bytes_.begin(), bytes_.begin() + static_cast<std::ptrdiff_t>(object[0].start), '\n');
        throw InputError({{}, fmt::format("line {}", line)},
                         fmt::format("field {} of the material {} is {}", field, inQuotes(textOf(object, 1)),
                                     inQuotes(textOf(object, field))),
                         "Give a number above zero.");
    }
    return *number;
}

const Idf::Object* Idf::findMaterial(const std::string& name) const {
    const auto found = materials_.find(foldedCase(name));
    return found != materials_.end() ? &objects_[found->second] : nullptr;
}

std::pair<std::size_t, bool> Idf::resistanceField(const Object& material) const {
    const std::string kind = lowerCase(textOf(material, 0));
    return {kind == "material" ? 4 : kind == "material:nomass" ? 3 : 2, kind == "material"};
}

MaterialLayer Idf::layerOf(const Object& material) const {
    const auto [field, isConductivity] = resistanceField(material);
    return isConductivity ? MaterialLayer::of(textOf(material, 1), numberOf(material, 3), numberOf(material, 4),
                                              numberOf(material, 5), numberOf(material, 6))
                          : MaterialLayer{textOf(material, 1), 0, numberOf(material, field)};
}

const Construction* Idf::usualOf(Part part) const {
    std::map<std::string, int> uses;
    for (const Object& object : objects_) {
        // From version 9.6 on, a space's name stands before the boundary condition.
        const auto isOuter = [&](std::size_t field) {
            const std::string beyond = lowerCase(textOf(object, field));
            return beyond == "outdoors" ||
                   (part == Part::Floor &&
                    (beyond.starts_with("ground") || beyond.starts_with("otherside") || beyond == "foundation"));
        };
        if (lowerCase(textOf(object, 0)) == "buildingsurface:detailed" &&
            partNames.find(lowerCase(textOf(object, 2))) == part && (isOuter(5) || isOuter(6))) {
            ++uses[foldedCase(textOf(object, 3))];
        }
    }
    const auto usesOf = [&](const Construction& each) { return uses[foldedCase(each.name)]; };
    const auto most = std::ranges::max_element(constructions_, {}, usesOf);
    return usesOf(*most) > 0 ? &*most : nullptr;
}

std::string Idf::with(std::span<const Construction> changed, Warnings& warnings) const {
    std::map<std::size_t, std::pair<std::size_t, std::string>, std::greater<>> edits;
    std::set<std::string> materials;
    for (const Construction& construction : changed) {
        for (const MaterialLayer& layer : construction.layers) {
            const Object* material = findMaterial(layer.name);
            if (material == nullptr) {
                throw InputError("it has no material " + inQuotes(layer.name),
                                 "Take the constructions from this file first.");
            }
            const MaterialLayer own = layerOf(*material);
            if (std::abs(layer.resistance / own.resistance - 1) > 1e-9) {
                const auto [field, isConductivity] = resistanceField(*material);
                edits[(*material)[field].start] = {
                    (*material)[field].length,
                    fmt::format("{:.6g}", isConductivity ? own.thickness / layer.resistance : layer.resistance)};
                materials.insert(own.name);
            }
        }
    }
    for (const std::string& material : materials) {
        std::vector<std::string> users;
        for (const Construction& each : constructions_) {
            users.insert(users.end(), std::ranges::count(each.layers, material, &MaterialLayer::name) > 0 ? 1 : 0,
                         inQuotes(each.name));
        }
        if (users.size() > 1) {
            warnings.push_back(fmt::format("{} changes in all that have it: {}.", inQuotes(material), listed(users)));
        }
    }
    std::string text = bytes_;
    for (const auto& [start, edit] : edits) {
        text.replace(start, edit.first, edit.second);
    }
    return text;
}

} // namespace thermarover
