#include "accounting.hpp"

#include "thermarover/core/text.hpp"

#include <fmt/format.h>

namespace thermarover {

void accountFor(const PointCloud& cloud, Account& account) {
    std::vector<std::string> parts;
    if (!cloud.faces.empty()) {
        parts.push_back(counted(cloud.faces.size(), "triangle"));
    }
    if (!cloud.colours.empty()) {
        parts.emplace_back("colours");
    }
    for (const ScalarField& field : cloud.fields) {
        parts.push_back(inQuotes(field.name));
    }
    std::string sentence = counted(cloud.size(), "point");
    if (!parts.empty()) {
        constexpr std::size_t mostNamed = 12;
        sentence += ", with " + listed(parts, mostNamed);
    }
    account.used(sentence + ".");
    if (!cloud.skipped.empty()) {
        account.passedOver(
            fmt::format("In all, {} without a usable position.", counted(cloud.skipped.size(), "point")));
    }
}

void accountFor(const CameraImage& image, const ThermogramOptions& options, Account& account) {
    account.used(fmt::format("Temperatures of {} × {} pixels{}.", image.width(), image.height(),
                             image.photo.empty() && image.packedPhoto.empty() ? "" : ", and the camera's photograph"));
    const auto empty = std::ranges::count_if(image.values.values(), [](float value) { return std::isnan(value); });
    if (empty > 0) {
        account.passedOver(counted(empty, "pixel") + " without a value.");
    }
    if (image.frames > 1) {
        account.passedOver(fmt::format("All of its {} frames but frame {}.", image.frames, options.frame));
    }
}

void completeAccount(PlanFile& plan, const std::filesystem::path& file) {
    Account whole;
    whole.begin(file);
    const auto plans =
        std::ranges::count_if(plan.floors, [](const PlanFloor& floor) { return floor.plan.has_value(); });
    if (plans > 0) {
        whole.used(fmt::format("The plan of {}.", counted(plans, "floor")));
    }
    if (!plan.network.nodes.empty()) {
        whole.used(fmt::format("{} and {}.", counted(plan.network.nodes.size(), "place"),
                               counted(plan.network.edges.size(), "lane")));
    }
    whole.add(plan.account);
    whole.warn(plan.warnings);
    plan.warnings = whole.warnings();
    plan.account = std::move(whole);
}

} // namespace thermarover
