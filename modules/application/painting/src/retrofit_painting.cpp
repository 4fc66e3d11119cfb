#include "thermarover/painting/retrofit_painting.hpp"

#include <QCoreApplication>
#include <QLocale>

namespace thermarover {
namespace {

struct RetrofitWords {
    Q_DECLARE_TR_FUNCTIONS(Retrofit)
};

QString wholeAmount(double value) {
    return QLocale().toString(std::round(value) + 0.0, 'f', 0);
}

/// From zero or below to beyond the greatest value, in round steps.
struct ChartAxis {
    ChartAxis(std::span<const RetrofitOption> options, double RetrofitOption::*member) {
        for (const RetrofitOption& option : options) {
            low = std::min(low, option.*member);
            high = std::max(high, option.*member);
        }
        const double power = std::pow(10, std::floor(std::log10((high - low) / 5)));
        const double rough = (high - low) / 5 / power;
        step = power * (rough > 5 ? 10 : rough > 2 ? 5 : 2);
        low = step * std::floor(low / step);
        high = step * std::ceil(high / step);
    }

    double shareOf(double value) const { return (value - low) / (high - low); }
    int steps() const { return static_cast<int>(std::lround((high - low) / step)); }

    double low = 0;
    double high = 5;
    double step = 1;
};

} // namespace

std::vector<QPointF> paintRetrofitChart(QPainter& painter, const QRectF& area, const Colours& colours,
                                        std::span<const RetrofitOption> options, int chosen) {
    const ChartAxis costs(options, &RetrofitOption::cost);
    const ChartAxis savings(options, &RetrofitOption::saving);
    const QRectF plot = area.adjusted(70, 34, -36, -44);
    const auto placeOf = [&](double cost, double saving) {
        return QPointF(plot.left() + plot.width() * costs.shareOf(cost),
                       plot.bottom() - plot.height() * savings.shareOf(saving));
    };
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    const auto gridLine = [&](QPointF from, QPointF to, const QRectF& label, int alignment, double value) {
        painter.setPen(QPen(withAlpha(colours.faintText, 70), 1));
        painter.drawLine(from, to);
        painter.setPen(colours.faintText);
        painter.drawText(label.translated(from), alignment, wholeAmount(value));
    };
    for (int step = 0; step <= costs.steps(); ++step) {
        const double cost = costs.low + step * costs.step;
        gridLine(placeOf(cost, savings.low), placeOf(cost, savings.high), {-50, 4, 100, 18}, Qt::AlignHCenter, cost);
    }
    for (int step = 0; step <= savings.steps(); ++step) {
        const double saving = savings.low + step * savings.step;
        gridLine(placeOf(costs.low, saving), placeOf(costs.high, saving), {-106, -9, 100, 18},
                 Qt::AlignRight | Qt::AlignVCenter, saving);
    }
    painter.setPen(colours.text);
    painter.drawText(
        area.adjusted(8, 6, 0, 0), Qt::AlignTop,
        RetrofitWords::tr("Money saved a year. The line joins the renewals that save most for their cost."));
    painter.drawText(area.adjusted(0, 0, 0, -4), Qt::AlignBottom | Qt::AlignHCenter,
                     RetrofitWords::tr("Cost of the renewal, in the currency of your prices"));
    std::vector<QPointF> places;
    QPolygonF front;
    for (const RetrofitOption& option : options) {
        places.push_back(placeOf(option.cost, option.saving));
        if (option.bestValue || option.layers.empty()) {
            front.append(places.back());
        }
    }
    std::sort(front.begin(), front.end(), [](QPointF a, QPointF b) { return a.x() < b.x(); });
    painter.setPen(QPen(robotColour(0), 1.5));
    painter.drawPolyline(front);
    for (int index = 0; index < std::ssize(options); ++index) {
        painter.setPen(index == chosen ? QPen(colours.text, 2) : QPen(Qt::NoPen));
        painter.setBrush(index == chosen            ? robotColour(1)
                         : options[index].bestValue ? robotColour(0)
                                                    : withAlpha(colours.faintText, 150));
        const double radius = index == chosen ? 7 : options[index].bestValue ? 4.5 : 3;
        painter.drawEllipse(places[index], radius, radius);
    }
    painter.restore();
    return places;
}

QStringList retrofitHeadings() {
    return {RetrofitWords::tr("Wall U"), RetrofitWords::tr("Heat kWh"), RetrofitWords::tr("Cool kWh"),
            RetrofitWords::tr("Saved"),  RetrofitWords::tr("Cost"),     RetrofitWords::tr("Payback"),
            RetrofitWords::tr("Renewed")};
}

QStringList retrofitRow(const Envelope& envelope, std::span<const RetrofitOption> options, std::size_t index) {
    const RetrofitOption& option = options[index];
    const double saved = 1 - option.energy() / std::max(options.front().energy(), 1e-9);
    return {
        QLocale().toString(option.wallU, 'f', 2),
        wholeAmount(option.heating),
        wholeAmount(option.cooling),
        index == 0 ? "" : QLocale().toString(100 * saved, 'f', 1) + "%",
        index == 0 ? "" : wholeAmount(option.cost),
        index == 0 ? ""
        : option.payback < 1000
            ? RetrofitWords::tr("%1 years").arg(QLocale().toString(option.payback, 'f', option.payback < 10 ? 1 : 0))
            : RetrofitWords::tr("Never"),
        QString::fromStdString(describeRenewal(envelope, option.layers))};
}

} // namespace thermarover
