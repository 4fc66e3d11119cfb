#include "elements.hpp"

#include "doors.hpp"
#include "equipment.hpp"
#include "geometry.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>
#include <ifcpp/IFC4/include/IfcBuildingStorey.h>
#include <ifcpp/IFC4/include/IfcDoor.h>
#include <ifcpp/IFC4/include/IfcGloballyUniqueId.h>
#include <ifcpp/IFC4/include/IfcLabel.h>
#include <ifcpp/IFC4/include/IfcOpeningElement.h>
#include <ifcpp/IFC4/include/IfcRelAggregates.h>
#include <ifcpp/IFC4/include/IfcRelContainedInSpatialStructure.h>
#include <ifcpp/IFC4/include/IfcRelFillsElement.h>
#include <ifcpp/IFC4/include/IfcRelVoidsElement.h>
#include <ifcpp/IFC4/include/IfcSpace.h>
#include <ifcpp/IFC4/include/IfcSpaceTypeEnum.h>
#include <ifcpp/IFC4/include/IfcTransportElement.h>
#include <ifcpp/IFC4/include/IfcTransportElementTypeEnum.h>
#include <ifcpp/model/BuildingModel.h>

#include <map>
#include <set>

namespace thermarover::ifc {
namespace {

using bim::ElementKind;

/// By the start of the class's name, so that IfcWall also stands for IfcWallStandardCase.
constexpr std::array<std::pair<std::string_view, ElementKind>, 16> kindsOfClasses{{
    {"IfcWall", ElementKind::Wall},
    {"IfcColumn", ElementKind::Column},
    {"IfcWindow", ElementKind::Glazing},
    {"IfcCurtainWall", ElementKind::Glazing},
    {"IfcPlate", ElementKind::Glazing},
    {"IfcDoor", ElementKind::Door},
    {"IfcOpening", ElementKind::Opening},
    {"IfcSlab", ElementKind::Slab},
    {"IfcStair", ElementKind::StairFlight},
    {"IfcRamp", ElementKind::RampFlight},
    {"IfcRailing", ElementKind::Furniture},
    {"IfcFurnishingElement", ElementKind::Furniture},
    {"IfcFurniture", ElementKind::Furniture},
    {"IfcSystemFurnitureElement", ElementKind::Furniture},
    {"IfcSanitaryTerminal", ElementKind::Furniture},
    {"IfcChimney", ElementKind::Column},
}};

/// These lie overhead, underground or flat on other elements, so a plan does not miss them.
constexpr std::array<std::string_view, 7> classesOffThePlan{
    "IfcBeam", "IfcCovering", "IfcFooting", "IfcPile", "IfcReinforcing", "IfcRoof", "IfcVirtualElement"};

std::string_view classOf(const BuildingEntity& entity) {
    return entity.className();
}

/// The whole of which an object is a part, or null.
std::shared_ptr<IfcObjectDefinition> wholeOf(const IfcObjectDefinition& object) {
    if (const auto aggregation = firstOf(object.m_Decomposes_inverse)) {
        return aggregation->m_RelatingObject;
    }
    return nullptr;
}

std::optional<ElementKind> kindOfClass(std::string_view name) {
    for (const auto& [start, kind] : kindsOfClasses) {
        if (name.starts_with(start)) {
            return kind;
        }
    }
    return std::nullopt;
}

std::optional<ElementKind> kindOf(const IfcProduct& product) {
    if (const auto* space = dynamic_cast<const IfcSpace*>(&product)) {
        // A gross floor area covers all the rooms of a storey.
        if (nameOfValue(space->m_PredefinedType) == "GFA") {
            return std::nullopt;
        }
        return ElementKind::Space;
    }
    if (const auto* transport = dynamic_cast<const IfcTransportElement*>(&product)) {
        if (nameOfValue(transport->m_PredefinedType) == "ELEVATOR") {
            return ElementKind::Lift;
        }
    }
    if (equipmentKindOf(product)) {
        return ElementKind::Equipment;
    }
    const std::optional<ElementKind> own = kindOfClass(classOf(product));
    const auto whole = wholeOf(product);
    if (!whole || (own && own != ElementKind::Slab)) {
        return own;
    }
    // Mullions, a wall's layers, stringers and landings are known by what they are parts of.
    const std::optional<ElementKind> ofWhole = kindOfClass(classOf(*whole));
    if (ofWhole == ElementKind::StairFlight || ofWhole == ElementKind::RampFlight) {
        return ElementKind::StairLanding;
    }
    if (ofWhole && ofWhole != ElementKind::Door) {
        return ofWhole;
    }
    return own;
}

std::string globalIdOf(const IfcRoot* root) {
    if (root == nullptr) {
        return {};
    }
    return textOf(root->m_GlobalId);
}

std::string hostOf(const IfcProduct& product) {
    if (const auto* opening = dynamic_cast<const IfcOpeningElement*>(&product)) {
        if (const auto voids = opening->m_VoidsElements_inverse.lock()) {
            return globalIdOf(voids->m_RelatingBuildingElement.get());
        }
    } else if (const auto* element = dynamic_cast<const IfcElement*>(&product)) {
        if (const auto fills = firstOf(element->m_FillsVoids_inverse)) {
            return globalIdOf(fills->m_RelatingOpeningElement.get());
        }
    }
    return {};
}

class ModelBuilder {
public:
    explicit ModelBuilder(BuildingModel& source) : geometry_(source.getUnitConverter()) {}

    void addStorey(const IfcBuildingStorey& storey) {
        const int index = static_cast<int>(model_.storeys.size());
        storeyOf_[&storey] = index;
        // Some programs list a storey's spaces among its contents, and not among its parts.
        for (const auto& containment : storey.m_ContainsElements_inverse) {
            if (const auto contents = containment.lock()) {
                for (const auto& product : contents->m_RelatedElements) {
                    storeyOf_[product.get()] = index;
                }
            }
        }
        bim::Storey added{.name = textOf(storey.m_Name), .elevation = geometry_.placementOf(storey).origin.height};
        added.elevationInBuilding = geometry_.metresOf(storey.m_Elevation.get()).value_or(added.elevation);
        if (!storey.m_ObjectPlacement) {
            added.elevation = added.elevationInBuilding;
        }
        if (added.name.empty()) {
            added.name = fmt::format("Floor {}", index + 1);
        }
        model_.storeys.push_back(std::move(added));
    }

    void addProduct(const IfcProduct& product) {
        const std::optional<ElementKind> kind = kindOf(product);
        if (!kind) {
            noteLeftOut(product);
            return;
        }
        bim::Element element{.kind = *kind,
                             .globalId = globalIdOf(&product),
                             .name = textOf(product.m_Name),
                             .storey = storeyHolding(product),
                             .host = hostOf(product),
                             .axis = geometry_.placementOf(product).axis};
        Body body = geometry_.bodyOf(product);
        element.faces = std::move(body.faces);
        if (!body.whole) {
            ++incomplete_[std::string(classOf(product))];
        }
        if (const auto* space = dynamic_cast<const IfcSpace*>(&product)) {
            element.longName = textOf(space->m_LongName);
        } else if (const auto* door = dynamic_cast<const IfcDoor*>(&product)) {
            element.door = factsOf(*door, geometry_);
        } else if (element.kind == ElementKind::Equipment) {
            element.longName = *equipmentKindOf(product);
        }
        model_.elements.push_back(std::move(element));
    }

    bim::Model finish() {
        if (!leftOut_.empty()) {
            model_.warnings.push_back(
                fmt::format("These elements were not read, and are no obstacles on the plan: {}.", tallyOf(leftOut_)));
        }
        if (!incomplete_.empty()) {
            model_.warnings.push_back(
                fmt::format("The shapes of these elements could not be read whole: {}.", tallyOf(incomplete_)));
        }
        return std::move(model_);
    }

private:
    static std::string tallyOf(const std::map<std::string, int>& counts) {
        std::vector<std::string> parts;
        for (const auto& [name, count] : counts) {
            parts.push_back(fmt::format("{} {}", count, name));
        }
        return listed(parts, parts.size());
    }

    void noteLeftOut(const IfcProduct& product) {
        const std::string_view name = classOf(product);
        const bool physical = dynamic_cast<const IfcElement*>(&product) != nullptr || name == "IfcSpace";
        const auto isOfClass = [&](std::string_view start) { return name.starts_with(start); };
        if (physical && product.m_Representation && std::ranges::none_of(classesOffThePlan, isOfClass)) {
            ++leftOut_[std::string(name)];
        }
    }

    std::optional<int> storeyHolding(const IfcProduct& product) const {
        for (const IfcObjectDefinition* object : {static_cast<const IfcObjectDefinition*>(&product),
                                                  static_cast<const IfcObjectDefinition*>(wholeOf(product).get())}) {
            if (const auto found = storeyOf_.find(object); object != nullptr && found != storeyOf_.end()) {
                return found->second;
            }
        }
        return std::nullopt;
    }

    Geometry geometry_;
    bim::Model model_;
    std::map<const IfcObjectDefinition*, int> storeyOf_;
    std::map<std::string, int> leftOut_; ///< By class, as is the next.
    std::map<std::string, int> incomplete_;
};

} // namespace

bim::Model modelOf(BuildingModel& source) {
    ModelBuilder builder(source);
    for (const auto& [id, entity] : source.getMapIfcEntities()) {
        if (const auto* storey = as<IfcBuildingStorey>(entity)) {
            builder.addStorey(*storey);
        }
    }
    for (const auto& [id, entity] : source.getMapIfcEntities()) {
        if (const auto* product = as<IfcProduct>(entity)) {
            builder.addProduct(*product);
        }
    }
    return builder.finish();
}

} // namespace thermarover::ifc
