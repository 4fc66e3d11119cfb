#include "picture_plugin.hpp"

#include "thermarover/extension/sheet.hpp"
#include "thermarover/imaging/image_file.hpp"

namespace thermarover {

PlanFile PicturePlugin::readPlan(const std::filesystem::path& file, const PlanReadOptions& options,
                                 const Progress& progress) const {
    progress.report(0, "Reading the picture");
    return planFileOfSheet({readGreyImage(file).onWhite()}, options, progress);
}

} // namespace thermarover
