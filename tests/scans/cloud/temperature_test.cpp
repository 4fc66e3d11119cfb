#include "support/common/files.hpp"

#include "thermarover/cloud/temperature.hpp"

namespace thermarover::test {
namespace {

float celsiusOf(const std::string& name, float value, std::optional<TemperatureUnit> unit = {}) {
    PointCloud cloud{.offsets = {{1, 2, 3}}, .fields = {{name, {value}}}};
    Warnings warnings;
    adoptTemperature(cloud, unit, warnings);
    const ScalarField* field = cloud.findField(temperatureField);
    if (field == nullptr) {
        return NAN;
    }
    return field->values[0];
}

} // namespace

TEST(Temperature, IsFoundByItsUsualNamesAndConverted) {
    for (const auto& [name, value] : std::vector<std::pair<std::string, float>>{{"temperature", 20},
                                                                                {"Temp", 20},
                                                                                {"scalar_Temperature", 20},
                                                                                {"Temperatur (°C)", 20},
                                                                                {"temp_F", 68},
                                                                                {"Temperature [K]", 293.15F},
                                                                                {"temperature", 293.15F},
                                                                                {"thermal", 29315}}) {
        EXPECT_NEAR(celsiusOf(name, value), 20, 0.01) << name;
    }
    EXPECT_TRUE(std::isnan(celsiusOf("template", 20)));
}

TEST(Temperature, InDoubtIsAskedForAndNotGuessed) {
    EXPECT_THAT(errorOf<UnitInDoubt>([] { celsiusOf("temperature", 68); }), HasSubstr("in doubt"));
    EXPECT_NEAR(celsiusOf("temperature", 68, TemperatureUnit::Fahrenheit), 20, 0.01);
    EXPECT_TRUE(std::isnan(celsiusOf("temperature", 68, TemperatureUnit::NoTemperature)));
}

} // namespace thermarover::test
