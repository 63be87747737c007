from ecli_ld.cli import main

if __name__ == "__main__":
    main(prog_name="ecli-ld")
