#include "pdf_plugin.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/pdf_pages/pdf_page.hpp"

#include <fmt/format.h>
#include <qpdf/QPDF.hh>

namespace thermarover {
namespace {

/// A page's /UserUnit, by which large sheets exceed the format's 200 inches. Poppler does not tell it.
double userUnitOf(const std::string& pdf, int page) {
    try {
        QPDF document;
        document.setSuppressWarnings(true);
        document.processMemoryFile("", pdf.data(), pdf.size());
        QPDFObjectHandle object = document.getAllPages().at(page - 1);
        QPDFObjectHandle unit = object.getKey("/UserUnit");
        constexpr double largestUnit = 75000; // That of Acrobat.
        if (unit.isNumber() && unit.getNumericValue() > 0 && unit.getNumericValue() <= largestUnit) {
            return unit.getNumericValue();
        }
    } catch (const std::exception&) {
        // Poppler says what is wrong with the file.
    }
    return 1;
}

} // namespace

PlanFile PdfPlugin::readPlan(const std::filesystem::path& file, const PlanReadOptions& options,
                             const Progress& progress) const {
    constexpr double metresPerPoint = 0.0254 / 72;
    progress.report(0, "Reading the PDF");
    const std::string pdf = readBytes(file);
    const double userUnit = userUnitOf(pdf, options.page);
    PlanFile result = readPdfPage(pdf, {.onPaper = userUnit * metresPerPoint}, options, progress);
    if (userUnit != 1) {
        result.account.used(fmt::format("The page's own unit, which is {:g} points.", userUnit));
    }
    return result;
}

} // namespace thermarover
