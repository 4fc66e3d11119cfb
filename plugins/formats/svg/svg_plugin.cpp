#include "svg_plugin.hpp"

#include "svg_text.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/imaging/qt_image.hpp"
#include "thermarover/sheets/line_recorder.hpp"
#include "thermarover/sheets/sheet_reading.hpp"

#include <QGuiApplication>
#include <QPainter>
#include <QSvgRenderer>

namespace thermarover {

PlanFile SvgPlugin::readPlan(const std::filesystem::path& file, const PlanReadOptions& options,
                             const Progress& progress) const {
    if (qobject_cast<QGuiApplication*>(QCoreApplication::instance()) == nullptr) {
        throw std::logic_error("Reading SVG needs a QGuiApplication, for its fonts.");
    }
    progress.report(0, "Reading the SVG");
    const SvgWithoutText lifted = liftText(QByteArray::fromStdString(readBytes(file)));
    QSvgRenderer renderer(lifted.svg);
    const QSizeF units = renderer.viewBoxF().size();
    if (!renderer.isValid() || units.isEmpty()) {
        throw InputError("this is not an SVG drawing, or it is cut short", "Copy or export it again.");
    }
    const double pixelsPerUnit = sheetPixelsPerUnit(units.width(), units.height(), options.resolution);
    QImage image((units * pixelsPerUnit).toSize().expandedTo({1, 1}), QImage::Format_RGB32);
    image.fill(Qt::white);
    Sheet sheet{.pixelsPerUnit = pixelsPerUnit};
    {
        QPainter painter(&image);
        renderer.render(&painter, image.rect());
    }
    for (qsizetype line = 0; line < lifted.lines.size(); ++line) {
        const QString id = SvgWithoutText::idOfBox(line);
        const QRectF box = renderer.transformForElement(id).mapRect(renderer.boundsOnElement(id));
        const QPointF centre = (box.center() - renderer.viewBoxF().topLeft()) * pixelsPerUnit;
        sheet.lettering.push_back(
            {lifted.lines[line].toStdString(), {centre.x(), centre.y()}, box.height() * pixelsPerUnit});
    }
    sheet.grey = greyOf(image).onWhite();
    LineRecorder recorder(units, 0);
    {
        QPainter painter(&recorder);
        renderer.render(&painter, QRectF({}, units));
    }
    return readVectorSheet(std::move(sheet), recorder.takeLayers(), recorder.isMostlyPicture(), options,
                           progress.part(0.2, 1));
}

} // namespace thermarover
