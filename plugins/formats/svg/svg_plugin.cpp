#include "svg_plugin.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/pdf_pages/pdf_page.hpp"

#include <cairo-pdf.h>
#include <fmt/format.h>
#include <librsvg/rsvg.h>

#include <QSizeF>
#include <QXmlStreamReader>

namespace thermarover {
namespace {

using SvgHandle = std::unique_ptr<RsvgHandle, void (*)(gpointer)>;

[[noreturn]] void refuseSvg() {
    throw InputError("this is not an SVG drawing, or it is cut short", "Copy or export it again.");
}

/// librsvg takes pictures from the file's own folder only, and never from the network.
SvgHandle openSvg(const std::filesystem::path& file) {
    const std::unique_ptr<GFile, void (*)(gpointer)> source(g_file_new_for_path(file.c_str()), g_object_unref);
    SvgHandle handle(rsvg_handle_new_from_gfile_sync(source.get(), RSVG_HANDLE_FLAGS_NONE, nullptr, nullptr),
                     g_object_unref);
    if (!handle) {
        refuseSvg();
    }
    constexpr double cssPixelsPerInch = 96;
    rsvg_handle_set_dpi(handle.get(), cssPixelsPerInch);
    return handle;
}

/// In the drawing's own units.
QSizeF sizeOf(RsvgHandle* handle) {
    gboolean hasViewBox = FALSE;
    RsvgRectangle viewBox{};
    rsvg_handle_get_intrinsic_dimensions(handle, nullptr, nullptr, nullptr, nullptr, &hasViewBox, &viewBox);
    if (hasViewBox != FALSE) {
        return {viewBox.width, viewBox.height};
    }
    QSizeF size;
    if (rsvg_handle_get_intrinsic_size_in_pixels(handle, &size.rwidth(), &size.rheight()) != FALSE) {
        return size;
    }
    // A drawing that states no size reaches as far as its ink.
    constexpr double anySize = 1000;
    const RsvgRectangle viewport{0, 0, anySize, anySize};
    RsvgRectangle ink{};
    rsvg_handle_get_geometry_for_layer(handle, nullptr, &viewport, &ink, nullptr, nullptr);
    return {ink.x + ink.width, ink.y + ink.height};
}

std::string pdfOf(RsvgHandle* handle, QSizeF units, double pointsPerUnit) {
    std::string pdf;
    const auto append = [](void* target, const unsigned char* bytes, unsigned size) {
        static_cast<std::string*>(target)->append(reinterpret_cast<const char*>(bytes), size);
        return CAIRO_STATUS_SUCCESS;
    };
    const QSizeF points = units * pointsPerUnit;
    const std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> page(
        cairo_pdf_surface_create_for_stream(append, &pdf, points.width(), points.height()), cairo_surface_destroy);
    const std::unique_ptr<cairo_t, void (*)(cairo_t*)> painter(cairo_create(page.get()), cairo_destroy);
    cairo_scale(painter.get(), pointsPerUnit, pointsPerUnit);
    const RsvgRectangle viewport{0, 0, units.width(), units.height()};
    if (rsvg_handle_render_document(handle, painter.get(), &viewport, nullptr) == FALSE) {
        throw InputError("the drawing cannot be drawn: it is damaged, or places its parts millions of times",
                         "Export the floor plan alone.");
    }
    cairo_surface_finish(page.get());
    return pdf;
}

/// Names what librsvg does not draw.
void accountForElements(const std::filesystem::path& file, Account& account) {
    QXmlStreamReader reader(QByteArray::fromStdString(readBytes(file)));
    std::map<std::string, std::size_t> counts;
    while (!reader.atEnd()) {
        if (reader.readNext() != QXmlStreamReader::StartElement) {
            continue;
        }
        const std::string name = reader.name().toString().toStdString();
        if (name == "switch") {
            reader.skipCurrentElement(); // It has something else in place of what cannot be drawn.
        } else if (name == "foreignObject" || name == "flowRoot" || name == "textPath") {
            ++counts[name];
        }
    }
    for (const auto& [name, count] : counts) {
        account.leftOut(fmt::format("Text that is set as {} cannot be read, and is left out: {}.", inQuotes(name),
                                    counted(count, "element")));
    }
}

} // namespace

PlanFile SvgPlugin::readPlan(const std::filesystem::path& file, const PlanReadOptions& options,
                             const Progress& progress) const {
    // Cairo keeps 1/256 of a point, which on a page of this size is finer than any plan needs.
    constexpr double longerSideInPoints = 3000;
    constexpr double narrowestShape = 1e-3;
    progress.report(0, "Reading the SVG");
    const SvgHandle handle = openSvg(file);
    const QSizeF units = sizeOf(handle.get());
    const double longerSide = std::max(units.width(), units.height());
    if (!(std::min(units.width(), units.height()) > narrowestShape * longerSide) || !std::isfinite(longerSide)) {
        refuseSvg();
    }
    const double pointsPerUnit = longerSideInPoints / longerSide;
    PlanReadOptions onlyPage = options;
    onlyPage.page = 1;
    PlanFile result = readPdfPage(pdfOf(handle.get(), units, pointsPerUnit), {pointsPerUnit}, onlyPage, progress);
    accountForElements(file, result.account);
    return result;
}

} // namespace thermarover
