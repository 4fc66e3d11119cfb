#include "plan_options.hpp"

#include "thermarover/building_jobs/floors.hpp"

namespace thermarover::cli {

void PlanOptions::declare(CLI::App& command) {
    const char* group = "Reading a plan";
    CLI::Option* resolution =
        command
            .add_option("--resolution", reading_.resolution,
                        "The plan's scale, in metres per pixel, or for a DXF in metres per drawing unit")
            ->transform(numberFrom(finestResolution, coarsestResolution))
            ->group(group);
    CLI::Option* width =
        command.add_option("--width", width_, "The true width of the whole picture or page, in metres")
            ->transform(numberFrom(1, 5000))
            ->excludes(resolution)
            ->group(group);
    command.add_option("--scale", printedScale_, "The N of a PDF printed at a scale of 1:N")
        ->transform(numberFrom(1, 10000))
        ->excludes(resolution)
        ->excludes(width)
        ->group(group);
    command
        .add_flag("--guess-scale", guessScale_,
                  "Take the scale from the sheet's dimension figures, its printed ratio or its doors")
        ->excludes(resolution)
        ->excludes(width)
        ->group(group);
    command.add_option("--crop", crop_, "Read only the box between two corners, as X,Y:X,Y in metres of the map")
        ->group(group);
    command.add_option("--as", kind_, "Whether a picture is a drawing to clean up or a robot's map")
        ->check(CLI::IsMember(pictureKindNames.all()))
        ->group(group);
    command
        .add_option("--layer", layers_,
                    "The role of a layer or a pen that \"info\" lists, as NAME=walls, windows, openings, obstacles, "
                    "mixed or hidden")
        ->allow_extra_args(false)
        ->group(group);
    command.add_option("--page", reading_.page, "The page of a PDF")->group(group);
}

double PlanOptions::resolutionFor(const PlanFile& plan, const std::filesystem::path& file) const {
    constexpr const char* remedy = "Use --resolution to give it another scale.";
    if (width_) {
        if (plan.hasScale) {
            throw InputError({file}, "the plan has a scale of its own", remedy);
        }
        const FloorPlan& picture = *plan.floors.front().plan;
        return plan.resolution * *width_ / (picture.shades.width() * picture.resolution);
    }
    if (plan.unitOnPaper == 0) {
        throw InputError({file}, "the plan has no paper size", remedy);
    }
    return plan.unitOnPaper * *printedScale_;
}

PlanFile PlanOptions::open(const std::filesystem::path& file, Context& context) const {
    PlanReadOptions reading = reading_;
    reading.picture = pictureKindNames.find(kind_);
    for (const std::string& layer : layers_) {
        const std::size_t sign = layer.rfind('=');
        const auto role = layerRoleNames.find(layer.substr(sign + 1));
        if (sign == std::string::npos || !role) {
            throw InputError("--layer " + inQuotes(layer) + " gives no role",
                             "Write NAME=ROLE, with one of " + listed(layerRoleNames.all()) + ".");
        }
        reading.layers[layer.substr(0, sign)] = *role;
    }
    if (!crop_.empty()) {
        const auto [first, second] = pairArgument(crop_, ':', "X,Y:X,Y");
        reading.crop = boundsOf({{pointArgument(first), pointArgument(second)}});
    }
    reading.proposeScale = !width_ && !printedScale_;
    PlanFile opened = openPlan(file, reading, context.progress.part(0, 0.3));
    if (guessScale_ && opened.proposedScale) {
        reading.resolution = opened.proposedScale->resolution;
        context.account.begin(file);
        context.account.guessed(
            fmt::format("The scale is taken as --resolution {:.5g}, from {}. Check it against a known length.",
                        *reading.resolution, opened.proposedScale->reason));
        opened = openPlan(file, reading, context.progress.part(0, 0.3));
    } else if (width_ || printedScale_) {
        reading.resolution = resolutionFor(opened, file);
        opened = openPlan(file, reading, context.progress.part(0, 0.3));
    }
    context.account.add(opened.account);
    requireScale(opened, file);
    return opened;
}

} // namespace thermarover::cli
