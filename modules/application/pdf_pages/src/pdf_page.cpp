#include "thermarover/pdf_pages/pdf_page.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/imaging/qt_image.hpp"
#include "thermarover/sheets/line_recorder.hpp"
#include "thermarover/sheets/sheet_reading.hpp"

#include <fmt/format.h>
#include <poppler-qt6.h>

#include <QPainter>
#include <algorithm>

namespace thermarover {
namespace {

constexpr double pointsPerInch = 72;

/// Paints over a word in the colour of the room's tint beside it, or in white if a line runs there.
void eraseWord(QPainter& painter, const QImage& image, const QRectF& box) {
    constexpr int darkestTint = 100;
    const QPoint beside = (box.topLeft() - QPointF(3, 3)).toPoint();
    QColor paper = Qt::white;
    if (image.rect().contains(beside) && qGray(image.pixel(beside)) > darkestTint) {
        paper = image.pixelColor(beside);
    }
    painter.fillRect(box, paper);
}

/// From the middle of a word's first letter to that of its last.
QPointF advanceOf(const Poppler::TextBox& word) {
    return word.charBoundingBox(static_cast<int>(word.text().size()) - 1).center() - word.charBoundingBox(0).center();
}

bool runsUpright(const Poppler::TextBox& word) {
    return std::abs(advanceOf(word).y()) > std::abs(advanceOf(word).x());
}

/// A font that gives no ascent has boxes that end just above the baseline. The letters' widths then tell its size.
QRectF boxOf(const Poppler::TextBox& word) {
    constexpr double leastHeightOfWidth = 0.85;
    constexpr double usualHeightOfWidth = 1.8;
    const bool upright = runsUpright(word);
    double widest = 0;
    for (int letter = 0; letter < word.text().size(); ++letter) {
        widest =
            std::max(widest, upright ? word.charBoundingBox(letter).height() : word.charBoundingBox(letter).width());
    }
    const QRectF box = word.boundingBox();
    const double height = upright ? box.width() : box.height();
    if (height >= leastHeightOfWidth * widest) {
        return box;
    }
    const double missing = usualHeightOfWidth * widest - height;
    if (!upright) {
        return box.adjusted(0, -missing, 0, 0);
    }
    return advanceOf(word).y() < 0 ? box.adjusted(-missing, 0, 0, 0) : box.adjusted(0, 0, missing, 0);
}

/// Takes the page's text out of its picture, line by line.
std::vector<Lettering> liftText(const Poppler::Page& page, QImage& image, double pixelsPerPoint) {
    // A word's box also has room for accents and descenders.
    constexpr double capitalShare = 0.7;
    std::vector<Lettering> lettering;
    QPainter painter(&image);
    Lettering line;
    QRectF run;
    for (const auto& word : page.textList()) {
        const QRectF onPage = boxOf(*word);
        const QRectF box(onPage.topLeft() * pixelsPerPoint, onPage.size() * pixelsPerPoint);
        eraseWord(painter, image, box);
        run |= box;
        line.text += word->text().toStdString() + (word->hasSpaceAfter() ? " " : "");
        line.upright = line.upright || runsUpright(*word);
        if (word->nextWord() == nullptr) {
            line.centre = {run.center().x(), run.center().y()};
            line.height = capitalShare * (line.upright ? run.width() : run.height());
            lettering.push_back(std::exchange(line, {}));
            run = {};
        }
    }
    return lettering;
}

/// Poppler's QPainter backend crashes on a font that is not in the file and for which it finds no substitute.
bool hasUnusableFont(const Poppler::Document& document, int pageIndex) {
    return std::ranges::any_of(document.newFontIterator(pageIndex)->next(), [](const Poppler::FontInfo& font) {
        return font.type() != Poppler::FontInfo::Type3 && !font.isEmbedded() && font.file().isEmpty();
    });
}

std::unique_ptr<Poppler::Document> openPdf(const std::string& pdf) {
    // Poppler would print its remarks on a faulty file to the terminal.
    Poppler::setDebugErrorFunction([](const QString& /*remark*/, const QVariant& /*context*/) {}, {});
    auto document = Poppler::Document::loadFromData(QByteArray::fromStdString(pdf));
    if (document && document->isLocked()) {
        throw InputError("the PDF needs a password", "Save a copy without one.");
    }
    if (!document || document->numPages() <= 0) {
        throw InputError("this is not a PDF, or it is cut short", "Copy or export it again.");
    }
    document->setRenderHint(Poppler::Document::Antialiasing);
    document->setRenderHint(Poppler::Document::TextAntialiasing);
    document->setRenderHint(Poppler::Document::HideAnnotations);
    return document;
}

void accountForAnnotations(const Poppler::Page& page, Account& account) {
    using enum Poppler::Annotation::SubType;
    std::size_t drawn = 0;
    for (const auto& annotation : page.annotations({ALine, AGeom, AInk, AStamp, AText})) {
        // AutoCAD repeats the text that it plots as lines in an invisible comment.
        if (!annotation->flags().testFlag(Poppler::Annotation::Hidden) && annotation->author() != "AutoCAD SHX Text") {
            ++drawn;
        }
    }
    if (drawn > 0) {
        account.leftOut(fmt::format("What was drawn or written over the page as a comment is left out: {}. Flatten the "
                                    "PDF if walls are among them.",
                                    counted(drawn, "annotation")));
    }
}

} // namespace

PlanFile readPdfPage(const std::string& pdf, const PageUnit& unit, const PlanReadOptions& options,
                     const Progress& progress) {
    const auto document = openPdf(pdf);
    if (options.page < 1 || options.page > document->numPages()) {
        throw InputError(fmt::format("there is no page {}", options.page),
                         fmt::format("Choose one from 1 to {}.", document->numPages()));
    }
    const auto page = document->page(options.page - 1);
    if (!page || page->pageSizeF().isEmpty()) {
        throw InputError(fmt::format("page {} is damaged", options.page), "Copy or export the PDF again.");
    }
    const QSizeF points = page->pageSizeF();
    const QSizeF units = points / unit.points;
    const double pixelsPerUnit = sheetPixelsPerUnit(units.width(), units.height(), options.resolution);
    const double pixelsPerPoint = pixelsPerUnit / unit.points;
    QImage image((points * pixelsPerPoint).toSize().expandedTo({1, 1}), QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter(&image).drawImage(0, 0,
                               page->renderToImage(pointsPerInch * pixelsPerPoint, pointsPerInch * pixelsPerPoint));
    Grid<std::uint8_t> printed = greyOf(image).grey;
    std::vector<Lettering> lettering = liftText(*page, image, pixelsPerPoint);

    LineRecorder recorder(units, unit.onPaper);
    const bool unusableFont = hasUnusableFont(*document, options.page - 1);
    if (options.resolution && !unusableFont) {
        document->setRenderBackend(Poppler::Document::QPainterBackend);
        QPainter painter(&recorder);
        page->renderToPainter(&painter, pointsPerInch / unit.points, pointsPerInch / unit.points);
    }
    PlanFile result = readVectorSheet(
        {greyOf(image).onWhite(), pixelsPerUnit, std::move(lettering), unit.onPaper, std::move(printed)},
        recorder.takeLayers(), unusableFont || recorder.isMostlyPicture(), options, progress.part(0.2, 1));
    if (unusableFont) {
        result.account.guessed("A font of this page is missing or damaged, so the page was read as a picture. "
                               "Export it again with its fonts embedded to have its lines read.");
    }
    if (recorder.pictureCount() > 0 && !result.layers.empty()) {
        result.account.leftOut(fmt::format("The drawing is read from its lines, without the {} in it. Read it as a "
                                           "picture if walls are missing.",
                                           counted(recorder.pictureCount(), "picture")));
    }
    accountForAnnotations(*page, result.account);
    result.pages = document->numPages();
    if (result.pages > 1) {
        result.account.leftOut(fmt::format("The PDF has {} pages; this is page {}.", result.pages, options.page));
    }
    return result;
}

} // namespace thermarover
