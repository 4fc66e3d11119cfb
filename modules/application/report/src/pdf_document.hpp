#pragma once

#include "thermarover/painting/floor_painting.hpp"

#include <QBuffer>
#include <QPdfWriter>

namespace thermarover::report {

/// A report that flows from page to page. Lengths are in pixels of 1/96 inch, and all text is plain.
class PdfDocument {
public:
    static constexpr double pixelsPerMetre = 96 / 0.0254;

    struct Column {
        QString heading;
        double share = 1; ///< Of the page's width, relative to the other columns.
        bool numeric = false;
    };

    /// `title` stands at the foot of each page.
    explicit PdfDocument(QString title);

    void newPage(QPageLayout::Orientation orientation = QPageLayout::Portrait,
                 QPageSize::PageSizeId size = QPageSize::A4);
    /// Turns the page unless `height` is left on it, and says whether it did.
    bool makeRoom(double height);
    /// Takes `height` of the page, or of the next, for the caller to paint on.
    QRectF takeRoom(double height);
    double roomLeft() const { return body().bottom() - y_; }
    void heading(const QString& text, int pixels = 20);
    void paragraph(const QString& text);
    /// The headings are repeated on each page. If no column has one, the table has no row for them.
    void table(const std::vector<Column>& columns, const std::vector<QStringList>& rows);

    /// Fills `height`, or the rest of the page, with a map of `box`.
    void map(const Box2& box, const std::function<void(Canvas&)>& paint, std::optional<double> height = {});

    QPainter& painter() { return painter_; }
    /// The whole sheet.
    QRectF sheet() const { return writer_.pageLayout().fullRectPixels(writer_.resolution()); }
    void useFont(int pixels, bool bold = false);

    /// Writes the file whole or not at all.
    void save(const std::filesystem::path& file);

private:
    QRectF body() const { return sheet().adjusted(50, 46, -50, -56); }
    /// Where the cells of a table's next row lie. They are taller than any text needs.
    std::vector<QRectF> cellsOfRow(const std::vector<Column>& columns) const;
    double rowHeight(const std::vector<Column>& columns, const QStringList& row, bool isHeading);
    void paintRow(const std::vector<Column>& columns, const QStringList& row, bool isHeading);

    QString title_;
    QBuffer buffer_;
    QPdfWriter writer_;
    QPainter painter_;
    int page_ = 0;
    double y_ = 0;
};

} // namespace thermarover::report
