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
    return {body().left(), std::exchange(y_, y_ + height + 8), body().width(), height};
}

void PdfDocument::heading(const QString& text, int pixels) {
    y_ += y_ > body().top() ? 10 : 0;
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

void PdfDocument::table(const std::vector<Column>& columns, const std::vector<QStringList>& rows) {
    double shares = 0;
    QStringList headings;
    for (const Column& column : columns) {
        shares += column.share;
        headings.append(column.heading);
    }
    const auto layOut = [&](const QStringList& cells, bool bold, bool draw) {
        useFont(11, bold);
        double x = body().left();
        double height = 0;
        for (std::size_t i = 0; i < columns.size(); ++i) {
            const QRectF box(x, y_ + 3, body().width() * columns[i].share / shares - 12, 400);
            const QTextOption option = wrapping(columns[i].numeric ? Qt::AlignRight : Qt::AlignLeft);
            const QString text = cells.value(static_cast<qsizetype>(i));
            height = std::max(height, painter_.boundingRect(box, text, option).height() + 6);
            if (draw) {
                painter_.setPen(Colours::light().text);
                painter_.drawText(box, text, option);
            }
            x += box.width() + 12;
        }
        if (draw) {
            y_ += height;
            painter_.setPen(QPen(bold ? Colours::light().text : Colours::light().outside, 0.8));
            painter_.drawLine(QPointF(body().left(), y_), QPointF(body().right(), y_));
        }
        return height;
    };
    const bool headed = !headings.join("").isEmpty();
    makeRoom(60);
    layOut(headings, true, headed);
    for (const QStringList& row : rows) {
        if (makeRoom(layOut(row, false, false))) {
            layOut(headings, true, headed);
        }
        layOut(row, false, true);
    }
    y_ += 12;
}

void PdfDocument::map(const Box2& box, const std::function<void(Canvas&)>& paint, std::optional<double> height) {
    makeRoom(height.value_or(200));
    MapWindow window{.size = {body().width(), height.value_or(body().bottom() - y_)}};
    window.fit(box, 120);
    useFont(10);
    painter_.save();
    painter_.translate(body().left(), y_);
    painter_.setClipRect(QRectF({}, window.size));
    Colours paper = Colours::light();
    paper.outside = Qt::white;
    Canvas canvas(painter_, window, paper);
    paint(canvas);
    canvas.scaleBar();
    painter_.restore();
    y_ += window.size.height() + 10;
}

void PdfDocument::useFont(int pixels, bool bold) {
    QFont font("DejaVu Sans");
    font.setPixelSize(pixels);
    font.setBold(bold);
    font.setHintingPreference(QFont::PreferNoHinting);
    painter_.setFont(font);
}

void PdfDocument::save(const std::filesystem::path& file) {
    painter_.end();
    writeFile(file, {buffer_.data().constData(), static_cast<std::size_t>(buffer_.size())});
}

bool PdfDocument::makeRoom(double height) {
    const bool full = page_ == 0 || y_ + height > body().bottom();
    if (full) {
        newPage(page_ == 0 ? QPageLayout::Portrait : writer_.pageLayout().orientation());
    }
    return full;
}

} // namespace thermarover::report
