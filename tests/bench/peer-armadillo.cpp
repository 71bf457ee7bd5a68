// Armadillo's side of the benchmark; compare.py gives the protocol.
#include <armadillo>
#include <cstdio>
#include <string>

static arma::mat read_columns(const std::string &path)
{
    arma::mat table;
    arma::field<std::string> header;
    table.load(arma::csv_name(path, header));
    return table.t();
}

template <class Model, class Spreads>
static void time_em(const arma::mat &data, const arma::mat &means, const Spreads &spreads,
                    arma::uword n_iterations)
{
    Model model;
    arma::wall_clock clock;
    model.set_params(means, spreads, arma::rowvec(means.n_cols).fill(1.0 / means.n_cols));
    clock.tic();
    model.learn(data, means.n_cols, arma::eucl_dist, arma::keep_existing, 0, n_iterations, 1e-10,
                false);
    const double seconds = clock.toc();
    std::printf("%.9f %.17g\n", seconds, model.sum_log_p(data));
}

int main(int, char **argv)
{
    const arma::mat data = read_columns(argv[2]);
    const arma::mat means = read_columns(std::string(argv[2]) + ".start");
    arma::cube identities(data.n_rows, data.n_rows, means.n_cols);
    identities.each_slice() = arma::eye(data.n_rows, data.n_rows);

    for (int run = 0; run < std::stoi(argv[4]); run++) {
        if (data.n_rows == 1)
            time_em<arma::gmm_diag>(data, means, arma::mat(arma::ones(1, means.n_cols)),
                                    std::stoul(argv[3]));
        else
            time_em<arma::gmm_full>(data, means, identities, std::stoul(argv[3]));
    }
}
