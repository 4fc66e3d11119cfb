#include "doors.hpp"

#include "entities.hpp"

#include "thermarover/core/text.hpp"

#include <ifcpp/IFC4/include/IfcBoolean.h>
#include <ifcpp/IFC4/include/IfcDoor.h>
#include <ifcpp/IFC4/include/IfcDoorLiningProperties.h>
#include <ifcpp/IFC4/include/IfcDoorStyle.h>
#include <ifcpp/IFC4/include/IfcDoorStyleOperationEnum.h>
#include <ifcpp/IFC4/include/IfcDoorType.h>
#include <ifcpp/IFC4/include/IfcDoorTypeOperationEnum.h>
#include <ifcpp/IFC4/include/IfcIdentifier.h>
#include <ifcpp/IFC4/include/IfcNonNegativeLengthMeasure.h>
#include <ifcpp/IFC4/include/IfcPositiveLengthMeasure.h>
#include <ifcpp/IFC4/include/IfcPropertySet.h>
#include <ifcpp/IFC4/include/IfcPropertySingleValue.h>
#include <ifcpp/IFC4/include/IfcRelDefinesByProperties.h>
#include <ifcpp/IFC4/include/IfcRelDefinesByType.h>

namespace thermarover::ifc {
namespace {

/// IFC's names also say on which side a door is hung, and whether it has two leaves.
DoorOperation operationCalled(std::string_view name) {
    constexpr std::array<std::pair<std::string_view, DoorOperation>, 6> words{{
        {"DOUBLE_SWING", DoorOperation::DoubleSwing},
        {"SWING", DoorOperation::Swing},
        {"SLIDING", DoorOperation::Sliding},
        {"FOLDING", DoorOperation::Folding},
        {"REVOLVING", DoorOperation::Revolving},
        {"ROLLINGUP", DoorOperation::Rolling},
    }};
    for (const auto& [word, operation] : words) {
        if (name.find(word) != std::string_view::npos) {
            return operation;
        }
    }
    return DoorOperation::Unknown;
}

std::optional<double> positive(std::optional<double> length) {
    if (length > 0) {
        return length;
    }
    return std::nullopt;
}

void readProperty(const IfcPropertySingleValue& property, const Geometry& geometry, bim::DoorFacts& facts) {
    std::string name = lowerCase(textOf(property.m_Name));
    std::erase(name, ' ');
    if (const auto* flag = as<IfcBoolean>(property.m_NominalValue)) {
        // These two are of Pset_DoorCommon.
        if (name == "hasdrive") {
            facts.automatic = flag->m_value;
        } else if (name == "fireexit") {
            facts.fireExit = flag->m_value;
        }
    }
    // IFC has no property for the clear width. These are what English and German templates call it.
    if (name == "clearwidth" || name == "clearopeningwidth" || name == "lichtedurchgangsbreite") {
        if (const auto width = positive(geometry.metresOf(as<IfcLengthMeasure>(property.m_NominalValue)))) {
            facts.clearWidth = width;
        }
    }
}

template <typename Definition>
void readProperties(const std::shared_ptr<Definition>& definition, const Geometry& geometry, bim::DoorFacts& facts) {
    if (const auto* lining = as<IfcDoorLiningProperties>(definition)) {
        if (const auto thickness = positive(geometry.metresOf(lining->m_LiningThickness.get()))) {
            facts.liningThickness = thickness;
        }
    } else if (const auto* set = as<IfcPropertySet>(definition)) {
        for (const auto& property : set->m_HasProperties) {
            if (const auto* single = as<IfcPropertySingleValue>(property)) {
                readProperty(*single, geometry, facts);
            }
        }
    }
}

} // namespace

bim::DoorFacts factsOf(const IfcDoor& door, const Geometry& geometry) {
    bim::DoorFacts facts{.overallWidth = positive(geometry.metresOf(door.m_OverallWidth.get()))};
    if (const auto typing = firstOf(door.m_IsTypedBy_inverse); typing && typing->m_RelatingType) {
        if (const auto* type = as<IfcDoorType>(typing->m_RelatingType)) {
            facts.operation = operationCalled(nameOfValue(type->m_OperationType));
        } else if (const auto* style = as<IfcDoorStyle>(typing->m_RelatingType)) {
            facts.operation = operationCalled(nameOfValue(style->m_OperationType));
        }
        for (const auto& definition : typing->m_RelatingType->m_HasPropertySets) {
            readProperties(definition, geometry, facts);
        }
    }
    if (const DoorOperation own = operationCalled(nameOfValue(door.m_OperationType)); own != DoorOperation::Unknown) {
        facts.operation = own;
    }
    for (const auto& relationship : door.m_IsDefinedBy_inverse) {
        if (const auto defining = relationship.lock()) {
            readProperties(defining->m_RelatingPropertyDefinition, geometry, facts);
        }
    }
    return facts;
}

} // namespace thermarover::ifc
