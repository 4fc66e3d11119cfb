#include "equipment.hpp"

#include "entities.hpp"

#include "thermarover/core/text.hpp"

#include <ifcpp/IFC4/include/IfcLabel.h>
#include <ifcpp/IFC4/include/IfcProduct.h>
#include <ifcpp/IFC4/include/IfcRelDefinesByType.h>
#include <ifcpp/IFC4/include/IfcTypeObject.h>

namespace thermarover::ifc {
namespace {

using Meaning = std::pair<std::string_view, std::string_view>;

/// By the start of the name of a class, or of its type's class: IFC2x3 tells them apart only by that.
constexpr std::array<Meaning, 16> equipmentOfClasses{{
    {"IfcSpaceHeater", "Radiator"},
    {"IfcElectricDistribution", "Distribution board"},
    {"IfcDistributionBoard", "Distribution board"},
    {"IfcTransformer", "Transformer"},
    {"IfcElectricMotor", "Motor"},
    {"IfcElectricGenerator", "Generator"},
    {"IfcElectricFlowStorageDevice", "Battery"},
    {"IfcMotorConnection", "Motor"},
    {"IfcBoiler", "Boiler"},
    {"IfcChiller", "Chiller"},
    {"IfcCompressor", "Compressor"},
    {"IfcHeatExchanger", "Heat exchanger"},
    {"IfcPump", "Pump"},
    {"IfcFan", "Fan"},
    {"IfcTank", "Tank"},
    {"IfcUnitaryEquipment", "Air handling unit"},
}};

/// Many programs export equipment as proxies or as furniture, which only its name then tells.
constexpr std::array<Meaning, 10> equipmentOfWords{{
    {"radiator", "Radiator"},
    {"heizkörper", "Radiator"},
    {"радиатор", "Radiator"},
    {"distribution board", "Distribution board"},
    {"panelboard", "Distribution board"},
    {"switchboard", "Distribution board"},
    {"unterverteil", "Distribution board"},
    {"schaltschrank", "Distribution board"},
    {"boiler", "Boiler"},
    {"heizkessel", "Boiler"},
}};

} // namespace

std::optional<std::string_view> equipmentKindOf(const IfcProduct& product) {
    std::string_view typeClass;
    if (const auto typing = firstOf(product.m_IsTypedBy_inverse); typing && typing->m_RelatingType) {
        typeClass = typing->m_RelatingType->className();
    }
    for (const auto& [start, kind] : equipmentOfClasses) {
        if (std::string_view(product.className()).starts_with(start) || typeClass.starts_with(start)) {
            return kind;
        }
    }
    const std::string_view own = product.className();
    if (own == "IfcBuildingElementProxy" || own.starts_with("IfcFurni") || own == "IfcFlowTerminal" ||
        own == "IfcEnergyConversionDevice" || own == "IfcElectricAppliance") {
        const std::string name = foldedCase(textOf(product.m_Name));
        for (const auto& [word, kind] : equipmentOfWords) {
            if (name.find(word) != std::string::npos) {
                return kind;
            }
        }
    }
    return std::nullopt;
}

} // namespace thermarover::ifc
