#include "pdf_document.hpp"

#include "thermarover/core/files.hpp"

namespace thermarover::report {

namespace {

/// A name without spaces is broken too, where it would not fit.
QTextOption wrapping(Qt::Alignment alignment = Qt::AlignLeft) {
    QTextOption option(alignment);
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    return option;
}

QTextOption wrappingIn(const PdfDocument::Column& column) {
    return wrapping(column.numeric ? Qt::AlignRight : Qt::AlignLeft);
}

} // namespace

PdfDocument::PdfDocument(QString title) : title_(std::move(title)), writer_(&buffer_) {
    buffer_.open(QIODevice::WriteOnly);
    writer_.setResolution(96);
    writer_.setTitle(title_);
    writer_.setCreator("Thermarover");
}

void PdfDocument::newPage(QPageLayout::Orientation orientation, QPageSize::PageSizeId size) {
    writer_.setPageLayout({QPageSize(size), orientation, {}});
    if (page_++ == 0) {
        painter_.begin(&writer_);
        painter_.setRenderHint(QPainter::LosslessImageRendering);
    } else {
        writer_.newPage();
    }
    y_ = body().top();
    useFont(10);
    painter_.setPen(Colours::light().faintText);
    const QRectF foot(body().left(), body().bottom() + 14, body().width(), 16);
    painter_.drawText(foot, Qt::AlignLeft,
                      painter_.fontMetrics().elidedText(title_, Qt::ElideMiddle, static_cast<int>(foot.width()) - 50));
    painter_.drawText(foot, Qt::AlignRight, QString::number(page_));
}

QRectF PdfDocument::takeRoom(double height) {
    makeRoom(height);
    const QRectF room(body().left(), y_, body().width(), height);
    y_ = room.bottom() + 8;
    return room;
}

void PdfDocument::addHeading(const QString& text, int pixels) {
    if (y_ > body().top()) {
        y_ += 10;
    }
    makeRoom(pixels + 70);
    useFont(pixels, true);
    painter_.setPen(Colours::light().text);
    const QRectF box(body().left(), y_, body().width(), 200);
    painter_.drawText(box, text, wrapping());
    y_ = painter_.boundingRect(box, text, wrapping()).bottom() + 8;
}

void PdfDocument::paragraph(const QString& text) {
    useFont(12);
    const double height = painter_.boundingRect(body(), text, wrapping()).height();
    // A long text is halved until its parts are short enough to flow from page to page.
    if (const qsizetype middle = text.indexOf(' ', text.size() / 2); height > body().height() / 2 && middle > 0) {
        paragraph(text.left(middle));
        paragraph(text.mid(middle + 1));
        return;
    }
    makeRoom(height);
    useFont(12);
    painter_.setPen(Colours::light().text);
    painter_.drawText(QRectF(body().left(), y_, body().width(), height + 4), text, wrapping());
    y_ += height + 9;
}

std::vector<QRectF> PdfDocument::cellsOfRow(const std::vector<Column>& columns) const {
    constexpr double gap = 12;
    double shares = 0;
    for (const Column& column : columns) {
        shares += column.share;
    }
    std::vector<QRectF> cells;
    double x = body().left();
    for (const Column& column : columns) {
        cells.emplace_back(x, y_ + 3, body().width() * column.share / shares - gap, 400);
        x += cells.back().width() + gap;
    }
    return cells;
}

double PdfDocument::rowHeight(const std::vector<Column>& columns, const QStringList& row, bool isHeading) {
    useFont(11, isHeading);
    const std::vector<QRectF> cells = cellsOfRow(columns);
    double height = 0;
    for (int index = 0; index < std::ssize(columns); ++index) {
        height = std::max(
            height, painter_.boundingRect(cells[index], row.value(index), wrappingIn(columns[index])).height() + 6);
    }
    return height;
}

void PdfDocument::paintRow(const std::vector<Column>& columns, const QStringList& row, bool isHeading) {
    const Colours& colours = Colours::light();
    const std::vector<QRectF> cells = cellsOfRow(columns);
    useFont(11, isHeading);
    painter_.setPen(colours.text);
    for (int index = 0; index < std::ssize(columns); ++index) {
        painter_.drawText(cells[index], row.value(index), wrappingIn(columns[index]));
    }
    y_ += rowHeight(columns, row, isHeading);
    painter_.setPen(QPen(isHeading ? colours.text : colours.outside, 0.8));
    painter_.drawLine(QPointF(body().left(), y_), QPointF(body().right(), y_));
}

void PdfDocument::table(const std::vector<Column>& columns, const std::vector<QStringList>& rows) {
    QStringList headings;
    for (const Column& column : columns) {
        headings.append(column.heading);
    }
    const bool hasHeadings = !headings.join("").isEmpty();
    makeRoom(60);
    if (hasHeadings) {
        paintRow(columns, headings, true);
    }
    for (const QStringList& row : rows) {
        const bool pageTurned = makeRoom(rowHeight(columns, row, false));
        if (pageTurned && hasHeadings) {
            paintRow(columns, headings, true);
        }
        paintRow(columns, row, false);
    }
    y_ += 12;
}

void PdfDocument::figure(double height, const Painting& paint) {
    const QRectF room = takeRoom(height);
    useFont(10);
    painter_.save();
    painter_.setPen(Colours::light().text);
    paint(painter_, room);
    painter_.restore();
}

void PdfDocument::useFont(int pixels, bool bold) {
    painter_.setFont(reportFont(pixels, bold));
}

void PdfDocument::save(const std::filesystem::path& file) {
    painter_.end();
    writeFile(file, {buffer_.data().constData(), static_cast<std::size_t>(buffer_.size())});
}

bool PdfDocument::makeRoom(double height) {
    if (page_ == 0) {
        newPage();
        return true;
    }
    if (height > roomLeft()) {
        newPage(writer_.pageLayout().orientation());
        return true;
    }
    return false;
}

} // namespace thermarover::report
