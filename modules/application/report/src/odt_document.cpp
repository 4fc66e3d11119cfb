#include "odt_document.hpp"

#include "thermarover/core/files.hpp"

#include <QBuffer>
#include <QTextDocumentWriter>
#include <QTextTable>
#include <QUrl>

namespace thermarover::report {
namespace {

/// Pixels: the 17 cm between the margins that word processors give an A4 page.
constexpr double odtTextWidth = 642;
constexpr double textWidthInPoints = 0.75 * odtTextWidth;

QTextCharFormat lettersOf(int pixels, bool bold = false) {
    QTextCharFormat format;
    format.setFontFamilies({"DejaVu Sans"});
    format.setFontPointSize(pixels * 0.75);
    format.setFontWeight(bold ? QFont::Bold : QFont::Normal);
    return format;
}

} // namespace

void OdtDocument::beginBlock(double spaceAbove) {
    QTextBlockFormat format;
    format.setTopMargin(spaceAbove);
    format.setBottomMargin(6);
    if (std::exchange(startsPage_, false)) {
        format.setPageBreakPolicy(QTextFormat::PageBreak_AlwaysBefore);
    }
    cursor_.movePosition(QTextCursor::End);
    if (cursor_.block().length() > 1) {
        cursor_.insertBlock();
    }
    cursor_.setBlockFormat(format);
}

void OdtDocument::addHeading(const QString& text, int pixels) {
    beginBlock(12);
    cursor_.insertText(text, lettersOf(pixels, true));
}

void OdtDocument::paragraph(const QString& text) {
    beginBlock(0);
    cursor_.insertText(text, lettersOf(12));
}

void OdtDocument::table(const std::vector<Column>& columns, const std::vector<QStringList>& rows) {
    QStringList headings;
    double shares = 0;
    for (const Column& column : columns) {
        headings.append(column.heading);
        shares += column.share;
    }
    QList<QTextLength> widths;
    for (const Column& column : columns) {
        widths.append(QTextLength(QTextLength::FixedLength, textWidthInPoints * column.share / shares));
    }
    std::vector<QStringList> all = rows;
    const bool hasHeadings = !headings.join("").isEmpty();
    if (hasHeadings) {
        all.insert(all.begin(), headings);
    }
    if (all.empty()) {
        return;
    }
    QTextTableFormat format;
    format.setColumnWidthConstraints(widths);
    format.setWidth(QTextLength(QTextLength::FixedLength, textWidthInPoints));
    format.setBorder(0.5);
    format.setBorderBrush(Qt::lightGray);
    format.setCellPadding(3);
    cursor_.movePosition(QTextCursor::End);
    const QTextTable* table =
        cursor_.insertTable(static_cast<int>(all.size()), static_cast<int>(columns.size()), format);
    for (int row = 0; row < table->rows(); ++row) {
        for (int column = 0; column < table->columns(); ++column) {
            table->cellAt(row, column)
                .firstCursorPosition()
                .insertText(all[row].value(column), lettersOf(11, hasHeadings && row == 0));
        }
    }
}

void OdtDocument::figure(double height, const Painting& paint) {
    constexpr int sharpness = 2;
    QImage image((sharpness * QSizeF(odtTextWidth, height)).toSize(), QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter painter(&image);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    painter.scale(sharpness, sharpness);
    painter.setFont(reportFont(10));
    painter.setPen(Colours::light().text);
    paint(painter, QRectF(0, 0, odtTextWidth, height));
    painter.end();
    QTextImageFormat format;
    format.setName(QString("figure%1").arg(++figures_));
    format.setWidth(odtTextWidth);
    format.setHeight(height);
    format.setQuality(92);
    document_.addResource(QTextDocument::ImageResource, QUrl(format.name()), image);
    beginBlock(0);
    cursor_.insertImage(format);
}

void OdtDocument::save(const std::filesystem::path& file) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    if (!QTextDocumentWriter(&buffer, "odf").write(&document_)) {
        throw InputError({file}, "the document could not be made", "Save the report as PDF.");
    }
    writeFile(file, {buffer.data().constData(), static_cast<std::size_t>(buffer.size())});
}

} // namespace thermarover::report
