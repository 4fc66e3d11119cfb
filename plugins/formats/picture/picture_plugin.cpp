#include "picture_plugin.hpp"

#include "thermarover/imaging/image_file.hpp"

namespace thermarover {

PlanFile PicturePlugin::readPlan(const std::filesystem::path& file, const PlanReadOptions& options,
                                 const Progress& progress) const {
    progress.report(0, "Reading the picture");
    GreyImage image = readGreyImage(file);
    // What is transparent shows the white of the page.
    for (int pixel = 0; pixel < image.opacity.size(); ++pixel) {
        image.grey[pixel] = static_cast<std::uint8_t>(255 - (255 - image.grey[pixel]) * image.opacity[pixel] / 255);
    }
    PlanFile result{.plan = {.shades = std::move(image.grey)}, .hasScale = options.resolution.has_value()};
    result.plan.resolution = options.resolution.value_or(result.plan.resolution);
    return result;
}

} // namespace thermarover
