#include "picture_plugin.hpp"

#include "thermarover/imaging/image_file.hpp"
#include "thermarover/sheets/sheet_reading.hpp"

namespace thermarover {

PlanFile PicturePlugin::readPlan(const std::filesystem::path& file, const PlanReadOptions& options,
                                 const Progress& progress) const {
    progress.report(0, "Reading the picture");
    const GreyImage picture = readGreyImage(file);
    return readSheet({.grey = picture.onWhite(), .unitOnPaper = picture.pixelOnPaper}, options, progress);
}

} // namespace thermarover
