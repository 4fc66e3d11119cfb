#include "thermarover/report/plan_sheets.hpp"

#include "pdf_document.hpp"
#include "wording.hpp"

#include "thermarover/imaging/qt_image.hpp"

namespace thermarover {

void writePlanPdf(const Project& project, const std::vector<const Floor*>& floors, const std::filesystem::path& file) {
    using namespace report;
    PdfDocument document(titleOf(project, Report::tr("Floor plans")));
    for (const Floor* floor : floors) {
        const Box2 box = boundsOf(project, *floor);
        document.newPage(box.size().x > box.size().y ? QPageLayout::Landscape : QPageLayout::Portrait);
        document.heading(text(floor->name));
        document.map(box, [&](Canvas& canvas) { paintFloor(canvas, {project, *floor}, {.doors = true}); });
    }
    document.save(file);
}

void writePlanPng(const Project& project, const Floor& floor, const std::filesystem::path& file) {
    constexpr int density = 2;
    const Box2 box = boundsOf(project, floor).grown(1);
    // Pixels per metre, and fewer where the picture would be over 3000 pixels long.
    const double scale = std::min(32.0, 3000 / std::max(box.size().x, box.size().y));
    MapWindow window{.size = {400, 300}};
    if (!box.empty()) {
        window.size = {std::max(300.0, box.size().x * scale + 44), box.size().y * scale + 64};
    }
    window.fit(box);
    QImage image((window.size * density).toSize(), QImage::Format_RGB32);
    image.setDevicePixelRatio(density);
    image.fill(Colours::light().outside);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    Canvas canvas(painter, window, Colours::light());
    report::paintFloor(canvas, {project, floor}, {.doors = true});
    canvas.scaleBar();
    writePng(image, file);
}

} // namespace thermarover
