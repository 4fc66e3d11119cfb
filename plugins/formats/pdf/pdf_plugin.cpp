#include "pdf_plugin.hpp"

#include "thermarover/extension/sheet.hpp"
#include "thermarover/imaging/qt_image.hpp"

#include <fmt/format.h>

#include <QFile>
#include <QPainter>
#include <QPdfDocument>
#include <QRegularExpression>

namespace thermarover {
namespace {

constexpr double metresPerPoint = 0.0254 / 72;

/// Paints over a word in the colour of the room's tint beside it, or in white if a line runs there.
void eraseWord(QPainter& painter, const QImage& image, const QRectF& box) {
    constexpr int darkestTint = 100;
    const QPoint beside = (box.topLeft() - QPointF(3, 3)).toPoint();
    QColor paper = Qt::white;
    if (image.rect().contains(beside) && qGray(image.pixel(beside)) > darkestTint) {
        paper = image.pixelColor(beside);
    }
    painter.fillRect(box.adjusted(-2, -2, 2, 2), paper);
}

/// Takes the page's text out of its picture, run by run. A run ends at a line's end or a wide gap.
std::vector<Lettering> liftText(QPdfDocument& document, int page, QImage& image, double pixelsPerPoint) {
    std::vector<Lettering> lettering;
    QPainter painter(&image);
    const QString text = document.getAllText(page).text();
    QRectF previous;
    QRectF run;
    for (const QRegularExpressionMatch& word : QRegularExpression("\\S+").globalMatch(text)) {
        const QRectF onPage = document
                                  .getSelectionAtIndex(page, static_cast<int>(word.capturedStart()),
                                                       static_cast<int>(word.capturedLength()))
                                  .boundingRectangle();
        const QRectF box(onPage.topLeft() * pixelsPerPoint, onPage.size() * pixelsPerPoint);
        if (box.isEmpty()) {
            continue;
        }
        eraseWord(painter, image, box);
        const double height = std::max(box.height(), previous.height());
        const bool sameRun = std::abs(box.center().y() - previous.center().y()) < height / 2 &&
                             std::abs(box.left() - previous.right()) < height;
        if (!sameRun || lettering.empty()) {
            lettering.emplace_back();
            run = box;
        }
        // Letters that were placed one by one come as lines of their own, and only the gaps tell the words.
        constexpr double widestLetterGap = 0.35; // in heights of the text
        const bool spaced =
            text.first(word.capturedStart()).endsWith(' ') || box.left() - previous.right() > widestLetterGap * height;
        run |= box;
        previous = box;
        Lettering& line = lettering.back();
        if (spaced) {
            line.text += ' ';
        }
        line.text += word.captured().toStdString();
        line.centre = {run.center().x(), run.center().y()};
        line.height = run.height();
    }
    return lettering;
}

} // namespace

PlanFile PdfPlugin::readPlan(const std::filesystem::path& file, const PlanReadOptions& options,
                             const Progress& progress) const {
    progress.report(0, "Reading the PDF");
    QPdfDocument document(nullptr);
    const QPdfDocument::Error error = document.load(QFile::decodeName(file.c_str()));
    if (error == QPdfDocument::Error::IncorrectPassword) {
        throw InputError("the PDF needs a password", "Save a copy without one.");
    }
    if (error != QPdfDocument::Error::None || document.pageCount() == 0) {
        throw InputError("this is not a PDF, or it is cut short", "Copy or export it again.");
    }
    if (options.page < 1 || options.page > document.pageCount()) {
        throw InputError(fmt::format("there is no page {}", options.page),
                         fmt::format("Choose one from 1 to {}.", document.pageCount()));
    }
    const QSizeF points = document.pagePointSize(options.page - 1);
    const double pixelsPerPoint = sheetPixelsPerUnit(points.width(), points.height(), options.resolution);
    QImage image((points * pixelsPerPoint).toSize().expandedTo({1, 1}), QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter(&image).drawImage(0, 0, document.render(options.page - 1, image.size()));
    std::vector<Lettering> lettering = liftText(document, options.page - 1, image, pixelsPerPoint);

    PlanReadOptions asDrawing = options;
    asDrawing.picture = options.picture.value_or(PictureKind::Drawing);
    PlanFile result = planFileOfSheet({greyOf(image).onWhite(), pixelsPerPoint, std::move(lettering)}, asDrawing,
                                      progress.part(0.2, 1));
    result.unitOnPaper = metresPerPoint;
    result.pages = document.pageCount();
    if (result.pages > 1) {
        result.warnings.push_back(fmt::format("The PDF has {} pages; this is page {}.", result.pages, options.page));
    }
    return result;
}

} // namespace thermarover
