#include "svg_plugin.hpp"

#include "text_lifter.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/extension/sheet.hpp"
#include "thermarover/imaging/qt_image.hpp"

#include <QGuiApplication>
#include <QSvgRenderer>

namespace thermarover {

PlanFile SvgPlugin::readPlan(const std::filesystem::path& file, const PlanReadOptions& options,
                             const Progress& progress) const {
    if (qobject_cast<QGuiApplication*>(QCoreApplication::instance()) == nullptr) {
        throw std::logic_error("Reading SVG needs a QGuiApplication, for its fonts.");
    }
    progress.report(0, "Reading the SVG");
    QSvgRenderer renderer(QByteArray::fromStdString(readBytes(file)));
    const QSizeF units = renderer.viewBoxF().size();
    if (!renderer.isValid() || units.isEmpty()) {
        throw InputError("this is not an SVG drawing, or it is cut short", "Copy or export it again.");
    }
    const double pixelsPerUnit = sheetPixelsPerUnit(units.width(), units.height(), options.resolution);
    QImage image((units * pixelsPerUnit).toSize().expandedTo({1, 1}), QImage::Format_RGB32);
    image.fill(Qt::white);
    Sheet sheet{.pixelsPerUnit = pixelsPerUnit};
    {
        TextLifter lifter(image);
        QPainter painter(&lifter);
        renderer.render(&painter, image.rect());
        sheet.lettering = lifter.lettering();
    }
    sheet.grey = greyOf(image).onWhite();
    PlanReadOptions asDrawing = options;
    asDrawing.picture = options.picture.value_or(PictureKind::Drawing);
    return planFileOfSheet(std::move(sheet), asDrawing, progress.part(0.2, 1));
}

} // namespace thermarover
