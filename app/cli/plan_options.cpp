#include "plan_options.hpp"

#include "thermarover/building_jobs/floors.hpp"

namespace thermarover::cli {

void PlanOptions::declare(CLI::App& command) {
    const char* group = "Reading a plan";
    CLI::Option* resolution =
        command.add_option("--resolution", reading_.resolution, "Metres a pixel; of a DXF, metres a drawing unit")
            ->transform(numberFrom(finestResolution, coarsestResolution))
            ->group(group);
    CLI::Option* width = command.add_option("--width", width_, "The true width of the whole picture or page")
                             ->transform(numberFrom(1, 5000))
                             ->excludes(resolution)
                             ->group(group);
    command.add_option("--scale", printedScale_, "For a PDF printed at 1:N, the N")
        ->transform(numberFrom(1, 10000))
        ->excludes(resolution)
        ->excludes(width)
        ->group(group);
    command.add_option("--as", kind_, "Whether a picture is a drawing to clean up or a robot's map")
        ->check(CLI::IsMember(pictureKindNames.all()))
        ->group(group);
    command.add_option("--layer", layers_, "NAME=walls, NAME=openings or NAME=hidden, for a DXF")
        ->allow_extra_args(false)
        ->group(group);
    command.add_option("--page", reading_.page, "The page of a PDF")->group(group);
}

PlanFile PlanOptions::open(const std::filesystem::path& file, Context& context) const {
    PlanReadOptions reading = reading_;
    reading.picture = pictureKindNames.find(kind_);
    for (const std::string& layer : layers_) {
        const auto role = layerRoleNames.find(layer.substr(layer.rfind('=') + 1));
        if (!role || layer.find('=') == std::string::npos) {
            throw InputError("--layer " + inQuotes(layer) + " gives no role",
                             "Write NAME=walls, NAME=openings or NAME=hidden.");
        }
        reading.layers[layer.substr(0, layer.rfind('='))] = *role;
    }
    PlanFile opened = openPlan(file, reading, context.progress.part(0, 0.3));
    if (width_ || printedScale_) {
        if (width_ ? opened.hasScale : opened.unitOnPaper == 0) {
            throw InputError({file}, width_ ? "the plan has a scale of its own" : "the plan has no paper size",
                             "Use --resolution to give it another scale.");
        }
        const FloorPlan& picture = *opened.floors.front().plan;
        reading.resolution = width_ ? opened.resolution * *width_ / (picture.shades.width() * picture.resolution)
                                    : opened.unitOnPaper * *printedScale_;
        opened = openPlan(file, reading, context.progress.part(0, 0.3));
    }
    context.warn(opened.warnings);
    requireScale(opened, file);
    return opened;
}

} // namespace thermarover::cli
