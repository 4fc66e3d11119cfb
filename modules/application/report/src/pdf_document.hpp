#pragma once

#include "sheets.hpp"

#include <QBuffer>
#include <QPdfWriter>

namespace thermarover::report {

class PdfDocument final : public Sheets {
public:
    /// `title` stands at the foot of each page.
    explicit PdfDocument(QString title);

    void newPage(QPageLayout::Orientation orientation = QPageLayout::Portrait,
                 QPageSize::PageSizeId size = QPageSize::A4);
    void startPage() override { newPage(); }
    bool makeRoom(double height) override;
    /// Takes `height` of the page, or of the next, for the caller to paint on.
    QRectF takeRoom(double height);
    double roomLeft() const override { return body().bottom() - y_; }
    void paragraph(const QString& text) override;
    void table(const std::vector<Column>& columns, const std::vector<QStringList>& rows) override;
    void figure(double height, const Painting& paint) override;

    QPainter& painter() { return painter_; }
    /// The whole sheet.
    QRectF sheet() const { return writer_.pageLayout().fullRectPixels(writer_.resolution()); }
    void useFont(int pixels, bool bold = false);

    void save(const std::filesystem::path& file) override;

private:
    void addHeading(const QString& text, int pixels) override;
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
