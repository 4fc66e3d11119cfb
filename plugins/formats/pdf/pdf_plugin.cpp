#include "pdf_plugin.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/pdf_pages/pdf_page.hpp"

#include <fmt/format.h>
#include <qpdf/qpdf-c.h>

namespace thermarover {
namespace {

/// A page's /UserUnit, by which large sheets exceed the format's 200 inches. Poppler does not tell it.
double userUnitOf(const std::string& pdf, int page) {
    // The C interface is used because Clang cannot read the C++ headers of qpdf 11.3 as C++20.
    qpdf_data document = qpdf_init();
    qpdf_silence_errors(document);
    qpdf_set_suppress_warnings(document, QPDF_TRUE);
    double unit = 1;
    // Where this fails, Poppler says what is wrong with the file.
    if ((qpdf_read_memory(document, "", pdf.data(), pdf.size(), "") & QPDF_ERRORS) == 0 && page >= 1 &&
        page <= qpdf_get_num_pages(document)) {
        const qpdf_oh entry = qpdf_oh_get_key(document, qpdf_get_page_n(document, page - 1), "/UserUnit");
        qpdf_oh_get_value_as_number(document, entry, &unit);
    }
    qpdf_get_error(document); // One that is not fetched would be printed.
    qpdf_cleanup(&document);
    constexpr double largestUnit = 75000; // That of Acrobat.
    return unit > 0 && unit <= largestUnit ? unit : 1;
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
